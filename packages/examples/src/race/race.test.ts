import { expect, test } from '@jest/globals';
import { startExample } from '../fixtures/start-example';

test('the textbook recipe sleeps through signals, and the reactor through none', async () => {
  const args = ['race', '--signals', '8', '--patience', '400'];
  const { code, stdout, stderr } = await startExample(args).exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });

  const [, marks, missed] = /^textbook +([.z]{8}) {2}slept through (\d) of 8$/m.exec(stdout);
  expect(Number(missed)).toBeGreaterThan(0);
  expect(marks.replaceAll('.', '')).toHaveLength(Number(missed));
  expect(stdout).toMatch(/^reactor +\.{8} {2}slept through 0 of 8$/m);
});
