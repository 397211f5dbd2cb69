import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ALL_SIGNALS } from './names';
import { SigSet } from './sig-set';

test('a SigSet agrees with a Set, and iterates lowest first', () => {
  const signals = fc.array(fc.constantFrom(...ALL_SIGNALS), { maxLength: 80, size: 'max' });
  const agrees = fc.property(signals, signals, (added, deleted) => {
    const set = new SigSet(added);
    for (const signal of deleted) set.delete(signal);
    const expected = ALL_SIGNALS.filter((n) => added.includes(n) && !deleted.includes(n));
    expect([...set]).toEqual(expected);
  });
  fc.assert(agrees, { seed: 1 });
});

test('names and numbers are the same members', () => {
  const set = new SigSet(['SIGTERM']).add(1).add('SIGRTMAX');
  expect([15, 'SIGHUP', 64, 'SIGINT'].map((s) => set.has(s))).toEqual([true, true, true, false]);
});

test('a full set has every signal, and clearing it leaves its copy alone', () => {
  const set = SigSet.full();
  const copy = new SigSet(set);
  set.clear();
  expect([[...set], [...copy]]).toEqual([[], ALL_SIGNALS]);
});

test.each(['SIGTERM', 15, null, {}])('%p is refused in place of a list', (signals) => {
  expect(() => new SigSet(signals)).toThrow(/signals must be a list of signals/);
});

test.each(['add', 'delete', 'has'])('%s refuses what is not a signal', (method) => {
  expect(() => new SigSet()[method](1025)).toThrow(RangeError);
});
