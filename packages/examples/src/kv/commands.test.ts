import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { Reactor } from 'pselect';
import { execute } from './commands';
import { Store } from './store';

let reactor, store;
beforeEach(() => (store = new Store((reactor = new Reactor()))));
afterEach(() => reactor.close());

/** The reply to the last of some commands. */
const run = (script) =>
  script
    .split('; ')
    .map((command) => execute(store, command.split(' ')))
    .at(-1);

const NOT_AN_INTEGER = '-ERR value is not an integer or out of range';

test.each([
  ['pInG', '+PONG'],
  ['PING hi', '$2\r\nhi'],
  ['GET k', '$-1'],
  ['SET a 1; SET b 2; DEL a b a c', ':2'],
  ['SET k 1; SET k 2 NX; GET k', '$1\r\n1'],
  ['SET k 1 XX', '$-1'],
  ['SET k 1 nx; SET k 2 xx; GET k', '$1\r\n2'],
  ['SET k 1 EX 9000000000000000; GET k', '$1\r\n1'],
  ['SET k 1 NX XX', '-ERR syntax error'],
  ['SET k 1 EX 1 PX 1', '-ERR syntax error'],
  ['SET k 1 EX', '-ERR syntax error'],
  ['SET k 1 EX 1.5', NOT_AN_INTEGER],
  ['SET k 1 PX 0', "-ERR invalid expire time in 'set' command"],
  ['SET k 1 EX 9223372036854775807', "-ERR invalid expire time in 'set' command"],
  ['INCR k', ':1'],
  ['SET k -9223372036854775808; INCR k', ':-9223372036854775807'],
  ['SET k 9223372036854775807; INCR k', '-ERR increment or decrement would overflow'],
  ...['9223372036854775808', '01', '+1', '-0', '', '1\n'].map((n) => [
    `SET k ${n}; INCR k`,
    NOT_AN_INTEGER,
  ]),
  ['GET', "-ERR wrong number of arguments for 'get' command"],
  ['constructor a\r\nb', "-ERR unknown command 'constructor', with args beginning with: 'a  b' "],
])('%j gives %j', (script, reply) => {
  expect(run(script)).toBe(`${reply}\r\n`);
});

test('timers delete keys; INCR keeps an expiry, and SET and DEL clear it', async () => {
  run('SET counted 1 PX 50; INCR counted; SET reset 1 PX 1; SET reset 2; SET later 1 EX 50');
  run('SET deleted 1 PX 1; DEL deleted; INCR deleted');
  await reactor.run(() => reactor.sleep(51));
  expect([store.size, run('GET counted')]).toEqual([3, '$-1\r\n']);
});

test('a key that is due is gone before its timer runs', () => {
  run('SET k 41 PX 1');
  for (const due = reactor.now() + 1; reactor.now() <= due;);
  expect(run('INCR k')).toBe(':1\r\n');
});
