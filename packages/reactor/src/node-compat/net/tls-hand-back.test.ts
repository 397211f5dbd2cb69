import { testSameUnderFlag } from '../fixtures/differential';
import { kit } from '../fixtures/socket-kit';

function withTls({ require }) {
  // A pre-shared key needs no certificate.
  const psk = Buffer.alloc(16, 1);
  const shared = { ciphers: 'PSK+HIGH', maxVersion: 'TLSv1.2' };
  return {
    tls: require('node:tls'),
    asServer: { ...shared, pskCallback: () => psk },
    asClient: { ...shared, pskCallback: () => ({ psk, identity: 'me' }), checkServerIdentity() {} },
  };
}

const scenarios = {
  'https serves a big response': async ({
    asServer,
    asClient,
    serve,
    when,
    readAll,
    big,
    require,
    log,
  }) => {
    const https = require('node:https');
    const server = https.createServer(asServer, (req, res) => res.end(big));
    const req = https.get({ ...(await serve(server)), ...asClient, agent: false });
    log(big.equals(await readAll(await when(req, 'response'))));
    server.close();
  },
  'STARTTLS upgrades a socket in use': async ({
    tls,
    asServer,
    asClient,
    pair,
    when,
    readAll,
    log,
  }) => {
    const [client, peer] = await pair();
    client.write('STARTTLS');
    await when(peer, 'data');
    peer.write('go');
    tls.createServer(asServer, (secure) => secure.pipe(secure)).emit('connection', peer);
    await when(client, 'data');
    const secure = tls.connect({ ...asClient, socket: client });
    log(String(await readAll(secure.end('secret'))), client.bytesRead > 2);
  },
  'TLS wraps a socket that is connecting': async ({
    net,
    tls,
    asServer,
    asClient,
    serve,
    readAll,
    log,
  }) => {
    const server = tls.createServer(asServer, (secure) => secure.end('hi'));
    const socket = net.connect(await serve(server));
    await new Promise(process.nextTick);
    log(String(await readAll(tls.connect({ ...asClient, socket }))));
    server.close();
  },
  'TLS waits for a pending plain write': async ({
    tls,
    asServer,
    asClient,
    pair,
    when,
    readAll,
    big,
    log,
  }) => {
    const [client, peer] = await pair();
    peer.write(big);
    tls.createServer(asServer, (secure) => secure.end('hi')).emit('connection', peer);
    client.resume();
    while (client.bytesRead < big.length) await when(client, 'data');
    log(String(await readAll(tls.connect({ ...asClient, socket: client }))));
  },
  'TLS runs through a CONNECT tunnel': async ({
    http,
    tls,
    asServer,
    asClient,
    serve,
    when,
    readAll,
    log,
  }) => {
    const proxy = http.createServer().on('connect', (req, socket) => {
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      tls.createServer(asServer, (secure) => secure.end('hi')).emit('connection', socket);
    });
    const req = http.request({ ...(await serve(proxy)), method: 'CONNECT', path: 'x:1' });
    const { socket } = await when(req.end(), 'connect');
    log(String(await readAll(tls.connect({ ...asClient, socket }))));
    proxy.close();
  },
  'a refused TLS connection fails': async ({ tls, refusing, trace }) => {
    trace('client', tls.connect(await refusing()));
  },
  'HTTP/2 echoes a body': async ({ serve, readAll, big, require, log }) => {
    const http2 = require('node:http2');
    const server = http2.createServer((req, res) => req.pipe(res));
    const { host, port } = await serve(server);
    const session = http2.connect(`http://${host}:${port}`);
    log((await readAll(session.request({ ':method': 'POST' }).end(big.subarray(0, 1e6)))).length);
    session.close();
    server.close();
  },
};

testSameUnderFlag(scenarios, {
  kit: `(tools) => ({ ...(${kit})(tools), ...(${withTls})(tools) })`,
});
