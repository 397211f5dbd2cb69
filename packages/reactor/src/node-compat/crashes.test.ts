import { expect, test } from '@jest/globals';
import { start } from '#test/child';
import { sameUnderFlag } from './fixtures/differential';

const FLAG = ['--import', 'pselect/register'];

const callers = {
  'a timer': (crash) => setTimeout(crash, 1),
  'a tick': (crash) => setTimeout(() => process.nextTick(crash), 1),
  'a new connection’s tick': (crash) => {
    const net = require('node:net');
    const server = net.createServer(() => process.nextTick(crash));
    server.listen(0, '127.0.0.1', () => net.connect(server.address().port, '127.0.0.1'));
  },
  'a socket': (crash) => {
    const net = require('node:net');
    const server = net.createServer((peer) => peer.on('data', crash));
    server.listen(0, '127.0.0.1', () => net.connect(server.address().port, '127.0.0.1').end('x'));
  },
  'a datagram': (crash) => {
    const socket = require('node:dgram').createSocket('udp4', crash);
    socket.bind(0, '127.0.0.1', () => socket.send('x', socket.address().port, '127.0.0.1'));
  },
  'a handle of the default reactor': (crash) => require('pselect/register').reactor.defer(crash),
};

test.each(Object.entries(callers))('a crash in %s shows the line that threw', async (_, call) => {
  const source = `const crash = () => { throw 'no stack'; };\n(${call})(crash);`;
  const { code, stderr } = await start(process.execPath, [...FLAG, '-e', source]).exited;
  expect(code).toBe(1);
  expect(stderr.trim()).toMatch(/^\[eval\]:1\nconst crash/);
});

test('a debugger pauses on an uncaught exception where it was thrown', async () => {
  const program = ({ log, require }) => {
    const session = new (require('node:inspector').Session)();
    session.connect();
    session.on('Debugger.paused', ({ params }) => log(params.callFrames[0].functionName));
    session.post('Debugger.enable');
    session.post('Debugger.setPauseOnExceptions', { state: 'uncaught' });
    setTimeout(function culprit() {
      throw new Error('fatal');
    }, 1);
  };
  expect(await sameUnderFlag(program, { code: 1 })).toEqual(['culprit']);
});

test('no request is lost to a handler that starts to listen for its own exception', async () => {
  const program = ({ log, require }) => {
    const CLIENTS = 8;
    const sockets = [];
    let [accepted, handled] = [0, 0];
    const server = require('node:http').createServer((request, response) => {
      response.end();
      if (++handled === CLIENTS) server.close(() => log('all handled'));
      if (handled > 1) return;
      process.once('uncaughtException', ({ message }) => log(message));
      process.nextTick(() => require('node:assert').fail('survived'));
    });
    server.on('connection', () => {
      if (++accepted < CLIENTS) return;
      setTimeout(() => sockets.forEach((socket) => socket.end('GET / HTTP/1.0\r\n\r\n')), 10);
    });
    server.listen(0, '127.0.0.1', () => {
      while (sockets.length < CLIENTS)
        sockets.push(require('node:net').connect(server.address().port, '127.0.0.1').resume());
    });
  };
  expect(await sameUnderFlag(program)).toEqual(['survived', 'all handled']);
});

test('under the permission model, the flag says what is refused', async () => {
  const { allowedNodeEnvironmentFlags: known } = process;
  const model = known.has('--permission') ? '--permission' : '--experimental-permission';
  const allowed = ['--allow-addons', '--allow-fs-read=*', '--allow-fs-write=*'];
  const { stderr } = await start(process.execPath, [model, ...allowed, ...FLAG, '-e', '']).exited;
  expect(stderr).toMatch(/Error: pselect\/register needs process.binding.*permission model/);
});
