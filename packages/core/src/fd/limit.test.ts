import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

const withLimit = (limit, before = ':') => ({
  wrapper: ['bash', '-c', `${before}; ulimit -n ${limit}; exec "$@"`, 'bash'],
});

test('the soft limit can be lowered, and raised as far as the hard one', async () => {
  const result = await inChild(({ core }) => {
    const seen = [core.getFdLimit()];
    for (const soft of [64, 200, 201]) {
      try {
        core.setFdLimit(soft);
        seen.push(core.getFdLimit());
      } catch (error) {
        seen.push(error.message);
      }
    }
    return seen;
  }, withLimit(200));
  expect(result).toEqual([
    { soft: 200, hard: 200 },
    { soft: 64, hard: 200 },
    { soft: 200, hard: 200 },
    'soft must be an integer from 0 to 200, got 201',
  ]);
});

test('at the limit every opener throws EMFILE, and the open fds keep working', async () => {
  const result = await inChild(({ core }) => {
    const listener = core.socket(core.AF_INET);
    core.bind(listener, { host: '127.0.0.1', port: 0 });
    core.listen(listener);
    core.connect(core.socket(core.AF_INET), core.getsockname(listener));
    const { soft } = core.getFdLimit();
    core.setFdLimit(3);
    const ready = core.pselect(listener + 1, new core.FdSet([listener]));
    const { pipe, socketpair, eventfd, socket, dup, accept } = core;
    const opens = [pipe, socketpair, eventfd, () => socket(core.AF_INET)];
    const codes = [...opens, () => dup(listener), () => accept(listener)].map((open) => {
      try {
        return open();
      } catch (error) {
        return error.code;
      }
    });
    core.setFdLimit(soft);
    return { ready, codes, acceptedLater: accept(listener) > listener };
  });
  expect(result).toEqual({ ready: 1, codes: Array(6).fill('EMFILE'), acceptedLater: true });
});

test('an fd inherited from above the limit works, and is like any other once closed', async () => {
  const result = await inChild(
    ({ core }) => {
      const set = new core.FdSet([150]);
      const ready = core.pselect(set.nfds, set);
      core.close(150);
      try {
        core.pselect(set.nfds, set);
      } catch ({ code }) {
        set.delete(150);
        return { ready, code, left: [...set] };
      }
    },
    withLimit(100, 'exec 150</dev/null'),
  );
  expect(result).toEqual({ ready: 1, code: 'EBADF', left: [] });
});
