import { constants } from 'node:os';
import { describe, expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { testWith } from '#test/tools';
import { errno, native } from '../ffi/libc';
import { closedFd, own, thrownBy } from '../fixtures/fds';
import * as core from '../index';

const testWithStrace = testWith('strace');

describe.each([
  ['pselect', 'nanoseconds', 'int pselect(int, void *, void *, void *, void *, void *)'],
  ['select', 'microseconds', 'int select(int, void *, void *, void *, void *)'],
])('%s', (name, fraction, prototype) => {
  const wait = core[name];
  const zero = () => ({ seconds: 0, [fraction]: 0 });

  test.each([0, 1, 2])('gives EBADF for a closed fd in set %i, and changes no set', (index) => {
    const [idle, closed] = [own(core.eventfd()), closedFd()];
    const sets = [0, 1, 2].map(() => new core.FdSet([idle]));
    sets[index].add(closed);
    const before = sets.map((set) => [...set]);
    const error = thrownBy(() => wait(closed + 1, ...sets, zero()));
    expect(error).toMatchObject({ code: 'EBADF', errno: -9, syscall: name });
    expect(sets.map((set) => [...set])).toEqual(before);
  });

  test('ignores a bad fd far above any that was ever open, and leaves its bit', async () => {
    const result = await inChild(
      ({ core }, { name, timeout }) => {
        const set = new core.FdSet([1000]);
        return [core[name](set.nfds, set, null, null, timeout), [...set]];
      },
      { input: { name, timeout: zero() } },
    );
    expect(result).toEqual([0, [1000]]);
  });

  test.each([
    ['a negative nfds', -1, 0, 0],
    ['negative seconds', 0, -1, 0],
    ['a negative fraction', 0, 0, -1],
  ])('refuses %s, for which libc gives EINVAL', (_, nfds, seconds, part) => {
    const struct = BigInt64Array.of(BigInt(seconds), BigInt(part));
    const mask = name === 'pselect' ? [null] : [];
    const raw = [native(prototype)(nfds, null, null, null, struct, ...mask), errno()];
    expect(raw).toEqual([-1, constants.errno.EINVAL]);
    expect(() => wait(nfds, null, null, null, { seconds, [fraction]: part })).toThrow(RangeError);
  });

  test('refuses an nfds above the fd limit', () => {
    const { soft } = core.getFdLimit();
    expect(wait(soft, null, null, null, zero())).toBe(0);
    expect(() => wait(soft + 1, null, null, null, zero())).toThrow(/nfds.*RLIMIT_NOFILE/);
  });

  const waitFailingWith = (code) =>
    inChild(
      ({ core }, { name, timeout }) => {
        const set = new core.FdSet([core.eventfd()]);
        const outcome = {};
        try {
          outcome.result = core[name](set.nfds, set, null, null, timeout);
        } catch (error) {
          outcome.error = { ...error };
        }
        return { ...outcome, members: [...set].length };
      },
      {
        input: { name, timeout: zero() },
        wrapper: ['strace', '-o', '/dev/null', '-e', `inject=?select,pselect6:error=${code}`],
      },
    );

  testWithStrace('throws ENOMEM, with the sets unchanged', async () => {
    const error = { code: 'ENOMEM', errno: -12, syscall: name };
    expect(await waitFailingWith('ENOMEM')).toEqual({ error, members: 1 });
  });

  testWithStrace('reports EAGAIN as an interruption, to be retried', async () => {
    expect(await waitFailingWith('EAGAIN')).toEqual({ result: core.INTERRUPTED, members: 1 });
  });
});

test('a whole second of nanoseconds is refused, as libc refuses it', () => {
  const raw = native('int pselect(int, void *, void *, void *, void *, void *)');
  const struct = BigInt64Array.of(0n, 1_000_000_000n);
  expect([raw(0, null, null, null, struct, null), errno()]).toEqual([-1, constants.errno.EINVAL]);
  expect(() => core.pselect(0, null, null, null, { seconds: 0, nanoseconds: 1e9 })).toThrow(
    'timeout.nanoseconds must be an integer from 0 to 999999999, got 1000000000',
  );
});
