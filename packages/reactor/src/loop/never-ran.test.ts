import { expect, test } from '@jest/globals';
import { startProgram } from '#test/child';

test('each reactor that has live handles and never ran gets one warning', async () => {
  const { code, stderr } = await startProgram(({ Reactor }) => {
    for (let i = 0; i < 12; i++) new Reactor().hold();
  }).exited;
  expect(code).toBe(0);
  expect(stderr.match(/Warning: .*/g)).toEqual(
    Array(12).fill(
      'Warning: a reactor has 1 live handle(s) but never ran; call await reactor.run()',
    ),
  );
});

test('awaiting a reactor that nobody runs says why the process ends', async () => {
  const { stderr } = await startProgram(({ Reactor }) => new Reactor().sleep(1)).exited;
  expect(stderr).toContain('PSELECT_NEVER_RAN');
});

test('a reactor that is empty, closed or has run lets the process end in silence', async () => {
  const { exited } = startProgram(async ({ Reactor }) => {
    const [, unrefd, closed, ran, turned] = Array.from({ length: 5 }, () => new Reactor());
    for (const reactor of [closed, ran, turned]) reactor.hold();
    unrefd.hold().unref();
    closed.close();
    await ran.run(() => undefined);
    turned.runOnce({ timeout: 0 });
  });
  expect(await exited).toMatchObject({ code: 0, stderr: '' });
});
