import { expect, test } from '@jest/globals';
import { ALL_SIGNALS, signalName, signalNumber, SIGRTMAX, SIGRTMIN } from './names';

test.each([
  ['SIGHUP', 1, 'SIGHUP'],
  ['SIGTERM', 15, 'SIGTERM'],
  ['SIGIOT', 6, 'SIGABRT'],
  ['SIGPOLL', 29, 'SIGIO'],
  ['SIGRTMIN+0', SIGRTMIN, 'SIGRTMIN'],
  ['SIGRTMIN+2', SIGRTMIN + 2, 'SIGRTMIN+2'],
  ['SIGRTMAX-0', 64, 'SIGRTMAX'],
  ['SIGRTMAX-1', 63, `SIGRTMIN+${63 - SIGRTMIN}`],
])('%s is signal %d, usually called %s', (name, number, usual) => {
  expect([signalNumber(name), signalName(name)]).toEqual([number, usual]);
});

test('every signal has a name that leads back to it', () => {
  expect(ALL_SIGNALS).toHaveLength(31 + (SIGRTMAX - SIGRTMIN + 1));
  expect(ALL_SIGNALS.map(signalName).map(signalNumber)).toEqual(ALL_SIGNALS);
});

test.each([0, -1, 65, 1.5, NaN, '', 'TERM', 'sigterm', '15', 'SIGRTMIN+99', 'constructor'])(
  '%p is not a signal',
  (signal) => expect(() => signalNumber(signal)).toThrow(RangeError),
);

test.each([undefined, null, 15n, {}])('%p has the wrong type for a signal', (signal) => {
  expect(() => signalNumber(signal)).toThrow(TypeError);
});

test('a refusal gives the value and the rule', () => {
  expect(() => signalNumber('TERM')).toThrow(/a name like 'SIGTERM'.*got 'TERM'/);
  expect(() => signalNumber(32)).toThrow(/libc does not reserve.*got 32/);
});
