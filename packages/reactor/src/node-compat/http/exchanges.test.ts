import { testSameUnderFlag } from '../fixtures/differential';
import { kit } from '../fixtures/socket-kit';

const scenarios = {
  'an agent reuses its socket, in each context': async ({
    http,
    serve,
    when,
    readAll,
    require,
    log,
  }) => {
    const storage = new (require('node:async_hooks').AsyncLocalStorage)();
    const server = http.createServer((req, res) => req.pipe(res));
    const options = {
      ...(await serve(server)),
      method: 'POST',
      agent: new http.Agent({ keepAlive: true }),
    };
    for (const name of ['a', 'b', 'c']) {
      const req = storage.run(name, () => http.request(options, () => log(storage.getStore())));
      log(String(await readAll(await when(req.end(name), 'response'))), req.reusedSocket);
      await new Promise(setImmediate);
    }
    server.close();
  },
  'pipelined requests are answered in order': async ({ net, http, serve, readAll, log }) => {
    const server = http.createServer((req, res) =>
      setTimeout(() => res.end(req.url), 9 - req.url[1]),
    );
    const client = net.connect(await serve(server));
    const get = (i) =>
      `GET /${i} HTTP/1.1\r\nHost: x\r\n${i === 3 ? 'Connection: close\r\n' : ''}\r\n`;
    client.write([1, 2, 3].map(get).join(''));
    log(String(await readAll(client)).match(/\n\/\d/g));
    server.close();
  },
  'upgrade and CONNECT hand over the socket': async ({ net, http, serve, when, readAll, log }) => {
    for (const [event, start] of [
      ['upgrade', 'GET /'],
      ['connect', 'CONNECT x:1'],
    ]) {
      const server = http.createServer().on(event, (req, socket, head) => {
        log(String(head), socket.readableFlowing, socket.bytesRead);
        socket.write('ok');
        setImmediate(() => socket.pipe(socket));
      });
      const client = net.connect(await serve(server));
      client.write(`${start} HTTP/1.1\r\nHost: x\r\nConnection: upgrade\r\nUpgrade: y\r\n\r\nhead`);
      await when(client, 'data');
      log(String(await readAll(client.end('more'))));
      server.close();
    }
  },
  'a flood of requests is held back': async ({ net, http, serve, when, big, log }) => {
    let count = 0;
    const server = http.createServer((req, res) => res.end(big.subarray(0, 40_000), () => count++));
    const client = net.connect(await serve(server));
    const peer = await when(server, 'connection');
    client.write('GET / HTTP/1.1\r\nHost: x\r\n\r\n'.repeat(600));
    await when(peer, 'pause');
    log(count < 600);
    client.write('GET / HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n');
    await when(client.resume(), 'close');
    log(count, client.bytesRead);
    server.close();
  },
  'big bodies go both ways, through fetch': async ({ http, serve, readAll, digest, big, log }) => {
    const server = http.createServer((req, res) =>
      setTimeout(async () => res.end(await readAll(req)), 5),
    );
    const { host, port } = await serve(server);
    const response = await fetch(`http://${host}:${port}`, { method: 'POST', body: big });
    log(digest(Buffer.from(await response.arrayBuffer())));
    server.close().closeAllConnections();
  },
  'either side may abort': async ({ http, serve, when, trace }) => {
    for (const side of ['client', 'server']) {
      const server = http.createServer((req, res) => {
        trace('request', req.resume());
        trace('response', res);
        res.write('part');
      });
      const req = http.request({ ...(await serve(server)), method: 'POST', agent: false });
      trace('client request', req);
      req.write('part');
      const res = await when(req, 'response');
      trace('client response', res.resume());
      if (side === 'client') req.destroy();
      else server.closeAllConnections();
      await when(server.close(), 'close');
    }
  },
  'a bad request is a clientError': async ({ net, http, serve, readAll, log }) => {
    const server = http.createServer();
    const address = await serve(server);
    log(String(await readAll(net.connect(address).end('BAD\r\n\r\n'))).split('\r')[0]);
    server.on('clientError', (error, socket) => {
      log(error.code, error.bytesParsed, error.rawPacket);
      socket.end('no');
    });
    for (const text of ['GET / FTP', 'GET / HT']) await readAll(net.connect(address).end(text));
    server.close();
  },
  'slow clients time out': async ({ net, http, serve, when, readAll, log }) => {
    const server = http.createServer({ headersTimeout: 20, connectionsCheckingInterval: 5 });
    const client = net.connect(await serve(server));
    client.write('GET / HTTP/1.1\r\n');
    log(String(await readAll(client)).split('\r')[0]);
    server.close();
    const silent = http.createServer(() => {}).setTimeout(10);
    log((await when(http.get(await serve(silent)), 'error')).code);
    silent.close();
  },
  'a handler may listen to its socket, or pause it': async ({
    http,
    serve,
    when,
    readAll,
    log,
  }) => {
    const server = http.createServer((req, res) => {
      req.socket.on('data', (chunk) => log(chunk.length)).pause();
      setImmediate(() => req.socket.resume());
      res.flushHeaders();
      req.pipe(res);
    });
    const req = http.request({ ...(await serve(server)), method: 'PUT', agent: false });
    req.setHeader('content-length', 4).flushHeaders();
    const res = await when(req, 'response');
    req.end('body');
    log(String(await readAll(res)));
    server.close();
  },
  'a server with its own data listener sees each chunk': async ({ http, serve, when, log }) => {
    const server = http.createServer((req, res) => res.end());
    server.on('connection', (socket) => socket.prependListener('data', () => log('data')));
    log(
      (await when(http.get({ ...(await serve(server)), agent: false }), 'response')).resume()
        .statusCode,
    );
    server.close();
  },
  'a handler that throws loses only its request': async ({
    net,
    http,
    serve,
    when,
    readAll,
    log,
  }) => {
    const server = http.createServer((req, res) => {
      if (req.url === '/throw') throw new Error('handler');
      res.end('fine');
    });
    const address = await serve(server);
    const client = net.connect(address);
    client.write('GET /throw HTTP/1.0\r\n\r\n');
    log((await when(process, 'uncaughtException')).message);
    log(String(await readAll(net.connect(address).end('GET / HTTP/1.0\r\n\r\n'))).slice(-4));
    client.destroy();
    server.close();
  },
};

testSameUnderFlag(scenarios, { kit });
