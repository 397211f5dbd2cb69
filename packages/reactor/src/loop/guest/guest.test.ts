import { expect, test } from '@jest/globals';
import { inChild, start, startProgram } from '#test/child';

test.each([
  'setTimeout',
  'setImmediate',
  'fs',
  'dns',
  'net',
  'fetch',
  'child',
  'worker',
  'import',
  'inspector',
])('%s, started from a handler, finishes with nothing else to wake the loop', async (name) => {
  const result = await inChild(
    async ({ Reactor, require }, name) => {
      const { once } = require('node:events');
      const { Worker } = require('node:worker_threads');
      const serve = async (server) => {
        await once(server.listen(0, '127.0.0.1').unref(), 'listening');
        await reactor.sleep(0);
        return server.address().port;
      };
      const fromWorker = async (code) => {
        const worker = new Worker(code, { eval: true, execArgv: [] });
        const [message] = await once(worker, 'message');
        await reactor.sleep(20);
        worker.unref();
        return message;
      };
      const work = {
        setTimeout: () => new Promise((resolve) => setTimeout(resolve, 5, 'ok')),
        setImmediate: () => new Promise((resolve) => setImmediate(resolve, 'ok')),
        fs: async () => (await require('node:fs/promises').stat('.')).isDirectory() && 'ok',
        dns: async () => (await require('node:dns/promises').lookup('localhost')).address && 'ok',
        net: async () => {
          const net = require('node:net');
          const port = await serve(net.createServer((peer) => peer.pipe(peer)));
          return String(await once(net.connect(port, '127.0.0.1').end('ok'), 'data'));
        },
        fetch: async () => {
          const answer = (_, response) => response.setHeader('connection', 'close').end('ok');
          const port = await serve(require('node:http').createServer(answer));
          return (await fetch(`http://127.0.0.1:${port}`)).text();
        },
        child: () =>
          new Promise((resolve) => {
            require('node:child_process').exec('printf ok', (_, stdout) => resolve(stdout));
          }),
        worker: () => fromWorker(`require('node:worker_threads').parentPort.postMessage('ok')`),
        import: async () => (await import('data:text/javascript,export default "ok"')).default,
        inspector: () => {
          globalThis.onMainThread = 'ok';
          return fromWorker(`
            const session = new (require('node:inspector').Session)();
            // Node, with no reactor too, may abort if a Worker ends as its session disconnects.
            setInterval(() => {}, 1e6);
            session.connectToMainThread();
            session.post('Runtime.evaluate', { expression: 'onMainThread' }, (_, { result }) => {
              session.disconnect();
              require('node:worker_threads').parentPort.postMessage(result.value);
            });`);
        },
      }[name];
      const reactor = new Reactor();
      return reactor.run(() => reactor.sleep(1).then(work));
    },
    { input: name },
  );
  expect(result).toBe('ok');
});

const runs = `
  const reactor = new Reactor();
  reactor.hold();
  reactor.sleep(1).then(() => reactor.sleep(1)).then(() => reactor.stop());
  reactor.run().then(() => console.log('ran'));`;

test.each([
  ['CommonJS', 'commonjs', `const { Reactor } = require('pselect'); ${runs}`],
  ['the top level of a module', 'module', `import { Reactor } from 'pselect'; ${runs}`],
  ['after an await', 'module', `const { Reactor } = await import('pselect'); await 0; ${runs}`],
])('promises continue in a loop started from %s', async (_, type, source) => {
  const { exited } = start(process.execPath, [`--input-type=${type}`, '--eval', source]);
  expect(await exited).toMatchObject({ code: 0, stdout: 'ran\n' });
});

test.each(['Node', 'the reactor'])('process.exit() works from a timer of %s', async (owner) => {
  const { exited } = startProgram(
    async ({ Reactor }, owner) => {
      const reactor = new Reactor();
      reactor.hold();
      (owner === 'Node' ? globalThis : reactor).setTimeout(() => process.exit(42), 10);
      await reactor.run();
    },
    { input: owner },
  );
  expect(await exited).toMatchObject({ code: 42, stderr: '' });
});

test('an unhandled rejection ends the process as usual', async () => {
  const { exited } = startProgram(async ({ Reactor }) => {
    const reactor = new Reactor().on('error', () => console.log('heard'));
    reactor.hold();
    reactor.setTimeout(() => void Promise.reject(new Error('stray')));
    await reactor.run();
  });
  const stderr = expect.stringContaining('Error: stray');
  expect(await exited).toMatchObject({ code: 1, stdout: '', stderr });
});

test('a handler that waits for what can never come does not hold the run', async () => {
  const result = await inChild(async ({ Reactor }) => {
    const reactor = new Reactor();
    reactor.defer(async () => {
      await new Promise((resolve) => setTimeout(resolve, 2));
      await new Promise(() => undefined);
    });
    return reactor.run().then(() => 'ended');
  });
  expect(result).toBe('ended');
});

test('two copies of the package both work, and take turns with the thread', async () => {
  const seen = await inChild(async ({ Reactor, require }) => {
    const fs = require('node:fs');
    // A copy on disk, since a module's shared chunks cannot be put out of the cache.
    const folder = fs.mkdtempSync(`${require('node:os').tmpdir()}/pselect-`);
    process.on('exit', () => fs.rmSync(folder, { recursive: true }));
    fs.cpSync('dist', `${folder}/dist`, { recursive: true });
    fs.copyFileSync('package.json', `${folder}/package.json`);
    fs.symlinkSync(fs.realpathSync('node_modules'), `${folder}/node_modules`);
    for (const key of Object.keys(require.cache)) Reflect.deleteProperty(require.cache, key);
    const copy = await import(`${folder}/dist/index.js`);
    const [first, second] = [new Reactor(), new copy.Reactor()];
    return [
      copy.Reactor === Reactor,
      await first.run(() => second.run().catch((error) => error.code)),
      await second.run(() => second.sleep(1).then(() => 'second')),
      await first.run(() => first.sleep(1).then(() => 'first')),
    ];
  });
  expect(seen).toEqual([false, 'ERR_REACTOR_RUNNING', 'second', 'first']);
});
