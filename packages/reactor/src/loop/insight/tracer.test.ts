import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { resultOf, startProgram } from '#test/child';
import { newReactor, nothing, poll, readyFd } from '../fixtures/resources';

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'pselect-trace-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const readTrace = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));

test('waits and handlers are complete events, in order and apart', () => {
  const reactor = newReactor({ trace: true });
  const fd = readyFd();
  const watcher = reactor.onReadable(fd, nothing);
  poll(reactor);
  watcher.close();
  reactor.runOnce({ timeout: 2 });
  const { traceEvents } = reactor.trace();
  const span = { ph: 'X', pid: process.pid, tid: expect.any(Number) };
  expect(traceEvents).toMatchObject([
    { ...span, name: 'wait', cat: 'wait', args: { outcome: 'ready' } },
    { ...span, name: 'readable', cat: 'handler', args: { handler: 'nothing', fd } },
    { ...span, name: 'wait', cat: 'wait', args: { outcome: 'timeout' } },
  ]);
  const [first, second, third] = traceEvents;
  expect(first.ts + first.dur).toBeCloseTo(second.ts, 1);
  expect(third.ts).toBeGreaterThan(second.ts);
  expect(third.dur).toBeGreaterThanOrEqual(2000);
});

test('only the latest maxEvents are kept', () => {
  const reactor = newReactor({ trace: { maxEvents: 3 } });
  poll(reactor, 9);
  reactor.setTimeout(nothing);
  poll(reactor);
  const { traceEvents, otherData } = reactor.trace();
  expect(traceEvents.map(({ name }) => name)).toEqual(['wait', 'wait', 'timeout']);
  expect(otherData).toEqual({ droppedEvents: 8 });
});

test('with no trace option, trace() says how to get one', () => {
  expect(() => newReactor().trace()).toThrow(/pass \{ trace: true \}/);
});

test('close() writes the file, which a refused reactor has not claimed', () => {
  const trace = { file: join(folder, 'out.json') };
  expect(() => newReactor({ trace, poller: 'kqueue' })).toThrow(/poller/);
  const reactor = newReactor({ trace });
  poll(reactor, 2);
  reactor.close();
  expect(readTrace('out.json')).toEqual(reactor.trace());
});

test('PSELECT_TRACE gives each reactor and Worker a file, even with no close()', async () => {
  const program = async ({ Reactor, require }) => {
    const { Worker } = require('node:worker_threads');
    const source = `new (require('pselect').Reactor)().runOnce({ timeout: 0 })`;
    const worker = new Worker(source, { eval: true, execArgv: [] });
    await require('node:events').once(worker, 'exit');
    for (const trace of [undefined, false, undefined]) new Reactor({ trace }).runOnce();
    process.exit();
  };
  const env = { ...process.env, PSELECT_TRACE: join(folder, '%p.json') };
  const child = startProgram(program, { env });
  await resultOf(child);
  const names = ['2.json', 'json', 'worker1.json'].map((end) => `${child.pid}.${end}`);
  expect(readdirSync(folder).sort()).toEqual(names);
  expect(names.map((name) => readTrace(name).traceEvents)).toMatchObject(
    [0, 0, 1].map((tid) => [{ name: 'wait', pid: child.pid, tid }]),
  );
});
