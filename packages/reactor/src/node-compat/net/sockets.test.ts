import { testSameUnderFlag } from '../fixtures/differential';
import { kit } from '../fixtures/socket-kit';

const scenarios = {
  'an exchange ends in order, and is counted': async ({ pair, trace, when, log }) => {
    const [client, peer] = await pair();
    const note = trace('client', client);
    trace('peer', peer.pipe(peer));
    client.write('héllo', note('written'));
    client.on('data', note('data')).end(note('ended'));
    await when(client, 'close');
    log(client.bytesRead, client.bytesWritten, client.readyState);
  },
  'a half-open socket can still answer': async ({ pair, trace, readAll, log }) => {
    const [client, peer] = await pair({ allowHalfOpen: true });
    trace('client', client.end('ask'));
    trace('peer', peer);
    log(String(await readAll(peer)), peer.readyState);
    setImmediate(() => peer.end('answer'));
    log(String(await readAll(client)));
  },
  'every encoding is written, alone and corked': async ({ pair, readAll, digest, log }) => {
    const [client, peer] = await pair();
    const encodings = 'utf8 utf-8 latin1 binary ascii ucs2 utf16le hex base64 base64url UTF8';
    const writeAll = (text) => encodings.split(' ').forEach((name) => client.write(text, name));
    for (const text of ['', 'c0ffee é€😀\ud800', 'ab€'.repeat(30_000)]) {
      writeAll(text);
      client.cork();
      writeAll(text);
      client.write(new Uint8Array([1, 2, 3]).subarray(1));
      client.uncork();
    }
    log(digest(await readAll((client.end(), peer))), client.bytesWritten);
  },
  'big and many writes wait their turn': async ({ pair, trace, readAll, digest, big, log }) => {
    const [client, peer] = await pair();
    const note = trace('client', client);
    log(client.write(big, note('big')), client.writableLength, client.bytesWritten);
    for (let i = 0; i < 3000; i++) client.write(Buffer.from(`${i}`));
    client.end(big.toString('latin1', 0, 1e6), note('ended'));
    log(digest(await readAll(peer)), peer.bytesRead);
  },
  'a write after end or destroy fails': async ({ pair, trace }) => {
    const [client, peer] = await pair();
    const notes = [trace('client', client), trace('peer', peer)];
    client.end().write('x', notes[0]('write'));
    peer.destroy().write('x', notes[1]('write'));
  },
  'a write after the peer has gone gives EPIPE': async ({ pair, trace, when }) => {
    const [client, peer] = await pair({}, { allowHalfOpen: true });
    trace('client', client.resume());
    peer.destroy();
    await when(client, 'end');
    const write = (error) => error ?? client.write('x', write);
    write();
  },
  'destroy cancels pending writes': async ({ pair, trace, big }) => {
    const [client, peer] = await pair();
    const note = trace('client', client);
    client.write(big, note('first'));
    client.end('x', note('ended')).destroy();
    peer.resume();
  },
  'destroy right after end keeps its order': async ({ pair, trace }) => {
    const [client, peer] = await pair();
    const note = trace('client', client);
    client.end('x', note('ended'));
    process.nextTick(() => client.destroy());
    trace('peer', peer.resume());
  },
  'a reset reaches a reader': async ({ pair, trace }) => {
    const [client, peer] = await pair();
    trace('client', client.resetAndDestroy());
    trace('peer', peer);
  },
  'a reset fails a pending write': async ({ pair, trace, big }) => {
    const [client, peer] = await pair();
    client.write(big, trace('client', client)('write'));
    peer.resetAndDestroy();
  },
  'a reset fails a write that comes before the read': async ({ pair, trace }) => {
    const [client, peer] = await pair();
    peer.resetAndDestroy();
    client.write('x', trace('client', client)('write'));
  },
  'a chunk has an ArrayBuffer of its own': async ({ pair, when, log }) => {
    const [client, peer] = await pair();
    client.end('abc');
    log((await when(peer, 'data')).buffer);
  },
  'a string is not a buffer': async ({ pair, fields, log }) => {
    const [client] = await pair();
    try {
      client.write('text', 'buffer');
    } catch (error) {
      log(fields(error));
    }
    client.destroy();
  },
  'a write to a closed handle gives EBADF': async ({ pair, trace }) => {
    const [client, peer] = await pair();
    client.write('x');
    client._handle.close();
    client.write('y', trace('client', client)('write'));
    peer.resume();
  },
  'an idle socket times out, even with a write pending': async ({ pair, trace, when, big }) => {
    const [client, peer] = await pair({ pauseOnConnect: true });
    trace('client', client);
    await when(client.setTimeout(5), 'timeout');
    client.write(big);
    await when(client, 'timeout');
    client.destroy();
    peer.destroy();
  },
  'pauseOnConnect reads nothing': async ({ pair, readAll, when, log }) => {
    const [client, peer] = await pair({ pauseOnConnect: true });
    await when(client.end('early'), 'finish');
    await new Promise(setImmediate);
    log(peer.bytesRead, peer.isPaused(), String(await readAll(peer)));
  },
  'onread fills the given buffers, and can pause': async ({ pair, when, log }) => {
    for (const buffer of [Buffer.alloc(4), () => new Uint8Array(3)]) {
      const callback = (count, bytes) => {
        log(count, bytes.join());
        setImmediate(() => client.resume());
        return false;
      };
      const [client, peer] = await pair({}, { onread: { buffer, callback } });
      peer.end('0123456789');
      await when(client, 'close');
    }
  },
  'unref’d and paused sockets do not keep the process alive': async ({ pair, when, log }) => {
    const [client, peer] = await pair({ pauseOnConnect: true });
    client.unref().ref().unref();
    log(process.getActiveResourcesInfo().filter((name) => name.includes('TCPSocket')));
    when(process, 'beforeExit').then(() => [client.destroy(), peer.destroy()]);
  },
  'a refused connection names its address': async ({ net, refusing, trace }) => {
    const client = net.connect(await refusing());
    client.write('x', trace('client', client)('write'));
  },
  'a Unix path may be missing, no socket or too long': ({ net, trace, directory }) => {
    for (const name of ['none', 'program.cjs', 'program.cjs/x', 'x'.repeat(200)]) {
      trace('client', net.connect(`${directory}/${name}`));
    }
  },
  'a connect can be destroyed, ended or aborted': async ({ net, serve, trace, when }) => {
    const server = net.createServer((socket) => socket.on('error', () => {}).resume());
    const address = await serve(server);
    const aborter = new AbortController();
    const clients = [{}, {}, {}, { signal: aborter.signal }].map((options) =>
      net.connect({ ...address, ...options }),
    );
    clients.forEach((client, i) => trace(i, client));
    clients[0].destroy();
    process.nextTick(() => [clients[1].destroy(), clients[2].end(), aborter.abort()]);
    await when(clients[2], 'close');
    server.close();
  },
  'a socket can connect again': async ({ net, serve, trace, when, log }) => {
    const server = net.createServer((socket) => socket.end('hi'));
    const address = await serve(server);
    const client = new net.Socket();
    client.on('data', trace('client', client)('data'));
    for (let i = 0; i < 2; i++) await when(client.connect(address), 'close');
    log(client.bytesRead);
    server.close();
  },
  'a client can choose its own address': async ({ net, pair, refusing, serve, trace, log }) => {
    const { port: localPort } = await refusing();
    const [client, peer] = await pair({}, { localAddress: '127.0.0.2', localPort });
    log(peer.remoteAddress, peer.remotePort === localPort, client.localFamily);
    client.end();
    const server = net.createServer().unref();
    const address = await serve(server);
    trace(
      'in use',
      net.connect({ ...address, localAddress: address.host, localPort: address.port }),
    );
    trace('family', net.connect({ ...address, localAddress: '::1' }));
  },
  'autoSelectFamily tries each address': async ({ net, pair, refusing, when, fields, log }) => {
    const addresses = ['127.0.0.3', '127.0.0.1'].map((address) => ({ address, family: 4 }));
    const lookup = (name, options, done) => done(null, addresses);
    const options = { host: 'name', lookup, autoSelectFamily: true };
    const [client] = await pair({}, options);
    log(client.end().autoSelectFamilyAttemptedAddresses.length, client.remoteAddress);
    const error = await when(net.connect({ ...(await refusing()), ...options }), 'error');
    log(error.errors.map(fields));
  },
};

testSameUnderFlag(scenarios, { kit });
