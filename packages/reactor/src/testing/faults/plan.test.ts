import { expect, test } from '@jest/globals';
import { Plan } from './plan';

test('a long conversation is held back for well under a second in all', () => {
  for (let seed = 1; seed <= 10; seed++) {
    const source = new Plan(seed, ['merge']).source('a socket');
    let total = 0;
    for (let chunk = 0; chunk < 20_000; chunk++) total += source.wait('merge');
    expect(total).toBeLessThan(600);
  }
});
