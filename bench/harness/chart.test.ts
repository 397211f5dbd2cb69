import { expect, test } from '@jest/globals';
import { chart } from './chart';

test('lines that end together have their labels on lines of their own, in the same order', () => {
  const standings = Object.entries({ cheap: 10, dear: 10.5, dearest: 500 }).map(
    ([contestant, median]) => ({ contestant, median }),
  );
  const svg = chart(
    [0, 9000].map((x) => ({ x, unit: 'µs', standings })),
    'idle',
  );
  const y = (label) => Number(new RegExp(`y="(\\d+)"[^>]*>${label}<`).exec(svg)[1]);
  expect(y('cheap') - y('dear')).toBeGreaterThanOrEqual(13);
  expect(y('dear') - y('dearest')).toBeGreaterThanOrEqual(13);
});
