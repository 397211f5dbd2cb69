import { inspect } from 'node:util';
import { expect, test } from '@jest/globals';
import { closedFd, POLL, thrownBy } from '../fixtures/fds';
import * as core from '../index';

const FD = Symbol('a closed fd, so that a call which slips through does no harm');
const address = { host: '127.0.0.1', port: 0 };
const bytes = Buffer.alloc(1);
const goodArguments = {
  pselect: [0, null, null, null, POLL, null],
  select: [0, null, null, null, { seconds: 0, microseconds: 0 }],
  read: [FD, bytes, 0, 1],
  write: [FD, bytes, 0, 1],
  writev: [FD, [bytes]],
  close: [FD],
  closeWithWorker: [FD, true],
  isOpen: [FD],
  dup: [FD, 0],
  fcntl: [FD, core.F_SETFD, 0],
  eventfd: [0],
  setFdLimit: [0],
  socket: [core.AF_UNIX, core.SOCK_STREAM, 0],
  socketpair: [core.SOCK_STREAM],
  bind: [FD, address],
  connect: [FD, address],
  listen: [FD, 1],
  accept: [FD],
  shutdown: [FD, core.SHUT_WR],
  getsockname: [FD],
  getpeername: [FD],
  getsockopt: [FD, core.SOL_SOCKET, core.SO_TYPE, bytes],
  setsockopt: [FD, core.SOL_SOCKET, core.SO_KEEPALIVE, 1],
};
const badValues = [
  NaN,
  Infinity,
  1.5,
  2 ** 32,
  -(2 ** 32),
  '1',
  1n,
  Symbol(),
  {},
  [null],
  () => {},
];

function expectRefusal(action, value) {
  const { name, code, message } = thrownBy(action);
  expect(`${inspect(value)}: ${name} ${code} ${message}`).toMatch(
    /: (TypeError ERR_INVALID_ARG_TYPE|RangeError ERR_OUT_OF_RANGE) .+ must be .+, got /,
  );
}

test.each(Object.keys(goodArguments))('%s refuses a bad value in any position', (name) => {
  const good = goodArguments[name].map((value) => (value === FD ? closedFd() : value));
  for (const position of good.keys()) {
    for (const bad of badValues) expectRefusal(() => core[name](...good.with(position, bad)), bad);
  }
});

test.each(['add', 'delete', 'has', 'next', 'copyFrom'])('FdSet.%s refuses a bad value', (name) => {
  for (const bad of [...badValues, -1, null, undefined]) {
    expectRefusal(() => new core.FdSet()[name](bad), bad);
  }
});

test('the FdSet constructor refuses what is not a list of fds', () => {
  for (const bad of [...badValues, null]) expectRefusal(() => new core.FdSet(bad), bad);
});

test('a number that breaks the rule is a RangeError, and another type a TypeError', () => {
  const rule = `fd must be an integer from 0 to ${core.getFdLimit().soft - 1} (RLIMIT_NOFILE)`;
  expect(String(thrownBy(() => core.close(-1)))).toBe(`RangeError: ${rule}, got -1`);
  expect(String(thrownBy(() => core.close('3')))).toBe(`TypeError: ${rule}, got '3'`);
});

test('a huge value does not make a huge message', () => {
  expect(thrownBy(() => core.write(1, 'x'.repeat(1e6))).message.length).toBeLessThan(300);
});
