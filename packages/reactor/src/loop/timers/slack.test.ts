import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

test('a fractional timer tightens the slack until the last reactor that had one closes', async () => {
  const [usual, ...seen] = await inChild(({ Reactor, require }) => {
    const seen = [];
    const look = () =>
      seen.push(Number(require('node:fs').readFileSync('/proc/self/timerslack_ns', 'utf8')));
    const reactors = [new Reactor(), new Reactor()];
    look();
    for (const delay of [1, 0.5]) {
      for (const reactor of reactors) reactor.setTimeout(look, delay);
      look();
    }
    for (const reactor of reactors) {
      reactor.close();
      look();
    }
    return seen;
  });
  expect(seen).toEqual([usual, 1, 1, usual]);
});
