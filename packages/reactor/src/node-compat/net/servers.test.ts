import { test } from '@jest/globals';
import { sameUnderFlag, testSameUnderFlag } from '../fixtures/differential';
import { kit } from '../fixtures/socket-kit';

const scenarios = {
  'listen reports what is wrong': async ({ net, serve, when, fields, directory, require, log }) => {
    const server = net.createServer();
    const file = `${directory}/program.cjs`;
    const fd = require('node:fs').openSync(file);
    for (const address of [await serve(server), file, `${directory}/no/dir`, { fd }]) {
      log(fields(await when(net.createServer().listen(address), 'error')));
    }
    server.close();
  },
  'a closed directory gives EACCES': async ({ net, when, fields, directory, require, log }) => {
    require('node:fs').mkdirSync(`${directory}/closed`, 0o500);
    const isRoot = process.geteuid() === 0;
    if (isRoot) process.seteuid(65534);
    const path = `${directory}/closed/socket`;
    const attempts = [net.createServer().listen(path), net.connect(path)];
    if (isRoot) process.seteuid(0);
    log(await Promise.all(attempts.map((attempt) => when(attempt, 'error').then(fields))));
  },
  'a connected socket cannot listen': async ({ net, pair, when, fields, log }) => {
    const [client, peer] = await pair();
    log(fields(await when(net.createServer().listen(client), 'error')));
    client.destroy();
    peer.destroy();
  },
  'Unix paths and abstract names work': async ({ net, when, readAll, directory, require, log }) => {
    for (const path of [`${directory}/é.sock`, `\0pselect-${process.pid}`]) {
      const server = net.createServer((socket) => socket.pipe(socket));
      await when(server.listen({ path, readableAll: !path.startsWith('\0') }), 'listening');
      log(String(await readAll(net.connect(path).end('echo'))));
      await when(server.close(), 'close');
      log(require('node:fs').existsSync(path));
    }
  },
  'a server listens on a handle or an fd': async ({ net, host, when, readAll, log }) => {
    for (const wrap of [(handle) => handle, ({ fd }) => ({ fd })]) {
      const handle = net._createServerHandle(host, 0, 4);
      (globalThis.kept ??= []).push(handle);
      const server = net.createServer((socket) => socket.end('hi').unref());
      await when(server.listen(wrap(handle)), 'listening');
      log(String(await readAll(net.connect(server.address().port, host))));
      server.close();
    }
  },
  'maxConnections drops the rest': async ({ net, serve, when, trace, log }) => {
    const server = Object.assign(net.createServer(), { maxConnections: 1 });
    const address = await serve(server);
    const first = net.connect(address);
    await when(server, 'connection');
    trace('second', net.connect(address));
    log(Object.keys(await when(server, 'drop')));
    first.end();
    server.close();
  },
  'a server closes by signal, and listens again': async ({ net, host, serve, when, log }) => {
    const aborter = new AbortController();
    const server = net.createServer((socket) => socket.end());
    server.listen({ host, port: 0, signal: aborter.signal }, () => aborter.abort());
    await when(server, 'close');
    await when(net.connect(await serve(server)), 'close');
    log(server.listening, server.close().listening);
  },
  'callbacks keep their async context': async ({ net, serve, when, big, require, log }) => {
    const storage = new (require('node:async_hooks').AsyncLocalStorage)();
    const seen = {};
    const note = (name) => () => (seen[name] = storage.getStore());
    const server = net.createServer((socket) => {
      note('connection')();
      socket.on('data', note('peer data')).on('close', note('peer close')).write('x');
    });
    const address = await storage.run('server', () => serve(server));
    const client = storage.run('client', () => net.connect(address));
    for (const name of ['connect', 'data', 'end', 'close']) client.on(name, note(name));
    await when(client, 'data');
    await new Promise((done) =>
      storage.run('write', () => client.write(big, () => done(note('write')()))),
    );
    storage.run('end', () => client.end(note('finish')));
    await Promise.all([when(client, 'close'), when(server.close(), 'close')]);
    log(Object.entries(seen).sort());
  },
  'a program survives what its callbacks throw': async ({ net, serve, when, log }) => {
    const caught = [];
    const listener = (error, origin) => caught.push(`${error.message} ${origin}`);
    process.on('uncaughtException', listener);
    const fail = (name) => () => {
      throw new Error(name);
    };
    const server = net.createServer((socket) => fail('connection')(socket.end('x')));
    const client = net.connect(await serve(server)).on('ready', fail('ready'));
    client.on('data', fail('data')).resume();
    await when(client, 'close');
    process.off('uncaughtException', listener);
    log(caught.sort());
    server.close();
  },
  'a domain catches what its sockets throw': async ({ net, serve, when, require, log }) => {
    const server = net.createServer((socket) => socket.end('x'));
    const address = await serve(server);
    const domain = require('node:domain').create();
    domain.on('error', (error) => log(error.message, error.domainThrown));
    const client = domain.run(() => net.connect(address));
    client.on('data', () => {
      throw new Error('data');
    });
    await when(client, 'close');
    server.close();
  },
  'sockets and servers go to children': async ({
    net,
    pair,
    serve,
    readAll,
    when,
    require,
    log,
  }) => {
    const { spawn } = require('node:child_process');
    const source = `process.once('message', (_, it) => {
      if (it.end) it.end('socket'); else it.on('connection', (s) => [s.end('server'), it.close()]);
      process.disconnect();
    }).send('ready')`;
    const stdio = ['ignore', 'inherit', 'inherit', 'ipc'];
    const send = (handle, done) => {
      const child = spawn(process.execPath, [...process.execArgv, '-e', source], { stdio });
      child.once('message', () => child.send('', handle, done));
    };
    const [client, peer] = await pair();
    send(peer);
    log(String(await readAll(client)));

    const server = net.createServer();
    const address = await serve(server);
    send(server, () => server.close());
    await when(server, 'close');
    log(String(await readAll(net.connect(address))));

    const [near, far] = await pair();
    spawn('cat', { stdio: [far, far, 'inherit'] }).on('exit', () => far.destroy());
    log(String(await readAll(near.end('stdio'))));
  },
};

testSameUnderFlag(scenarios, { kit });

test('an exception with no listener ends the process', async () => {
  const program = ({ require, log }) => {
    const net = require('node:net');
    const server = net.createServer(() => {
      process.nextTick(log, 'tick');
      throw new Error('fatal');
    });
    server.listen(0, '127.0.0.1', () => net.connect(server.address().port, '127.0.0.1'));
    process.on('uncaughtExceptionMonitor', (error, origin) => log(error.message, origin));
    process.on('exit', (code) => log('exit', code));
  };
  await sameUnderFlag(program, { code: 1 });
});

test.each(['rr', 'none'])('a cluster serves with the policy %s', async (policy) => {
  const program = ({ require, log }) => {
    const cluster = require('node:cluster');
    const net = require('node:net');
    if (cluster.isWorker)
      return net.createServer((socket) => socket.end('hi')).listen(0, '127.0.0.1');
    const worker = cluster.fork().on('exit', (code) => log('exit', code));
    worker.on('listening', ({ port, address }) => {
      const client = net.connect(port, address).setEncoding('utf8');
      client.on('data', log).on('close', () => worker.disconnect());
    });
  };
  await sameUnderFlag(program, { env: { NODE_CLUSTER_SCHED_POLICY: policy } });
});
