import { expect, test } from '@jest/globals';
import { bars } from './bars';

test('the bars of all contests are on one scale, which starts at zero', () => {
  const result = (median) => ({ contest: '', unit: '', standings: [{ contestant: 'C', median }] });
  const svg = bars([result(5), result(10)]);
  const [short, long] = [...svg.matchAll(/<rect x.*? width="(\d+)"/g)].map(([, width]) => +width);
  expect(long / short).toBeCloseTo(2, 1);
});
