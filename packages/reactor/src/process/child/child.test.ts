import { getEventListeners } from 'node:events';
import { existsSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { newReactor } from '../../loop/fixtures/resources';
import { spawn } from './spawn';

const exists = ({ pid }) => existsSync(`/proc/${pid}`);

test('50 children that exit together each give their status once, and leave no zombie', async () => {
  const reactor = newReactor();
  const seen = [];
  const children = Array.from({ length: 50 }, (_, code) =>
    spawn(reactor, 'sh', ['-c', `read line; exit ${code}`]).on('exit', (status) =>
      seen.push([code, status]),
    ),
  );
  for (const child of children) child.stdin.end();
  await reactor.run();
  seen.sort(([a], [b]) => a - b);
  expect(seen).toEqual(children.map((_, code) => [code, { code, signal: null }]));
  expect(children.filter(exists)).toEqual([]);
});

test.each([
  [undefined, 'SIGTERM'],
  [9, 'SIGKILL'],
  ['SIGRTMIN+2', 'SIGRTMIN+2'],
])('kill(%s) ends a child by %s, and then does nothing', async (sent, signal) => {
  const reactor = newReactor();
  const child = spawn(reactor, 'cat');
  expect([child.status, child.kill(sent)]).toEqual([undefined, true]);
  expect(await reactor.run(() => child.exited)).toEqual({ code: null, signal });
  expect(child.kill()).toBe(false);
  expect(() => child.kill('SIGNOPE')).toThrow(/SIGNOPE/);
});

test('an abort sends killSignal, and an exit lets go of the AbortSignal', async () => {
  const reactor = newReactor();
  const controller = new AbortController();
  const child = spawn(reactor, 'cat', { signal: controller.signal, killSignal: 'SIGHUP' });
  controller.abort();
  await reactor.run();
  expect(child.status.signal).toBe('SIGHUP');
  expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
});

test('unref lets run() end before the child does, and ref undoes it', async () => {
  const reactor = newReactor();
  const child = spawn(reactor, 'cat').unref();
  await reactor.run();
  expect(child.status).toBeUndefined();
  child.ref().stdin.end();
  await reactor.run();
  expect(child.status.code).toBe(0);
});

test("an 'exit' listener that throws is the reactor's error, and exited still resolves", async () => {
  const reactor = newReactor();
  const child = spawn(reactor, 'true').on('exit', () => {
    throw new Error('listener');
  });
  await expect(reactor.run()).rejects.toThrow('listener');
  expect((await child.exited).code).toBe(0);
});

test('closing the reactor kills and reaps its children', async () => {
  const reactor = newReactor();
  const child = spawn(reactor, 'sleep', ['20']);
  reactor.close();
  expect(exists(child)).toBe(false);
  expect(await child.exited).toEqual({ code: null, signal: 'SIGKILL' });
  expect(() => spawn(reactor, 'true')).toThrow('the reactor is closed');
});

test('a detached child outlives the reactor, and is still reaped', async () => {
  const reactor = newReactor();
  const child = spawn(reactor, 'sleep', ['20'], { detached: true });
  reactor.close();
  child.kill('SIGINT');
  expect((await child.exited).signal).toBe('SIGINT');
  expect(exists(child)).toBe(false);
});
