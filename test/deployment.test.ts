// Runs the settings and scripts of docs/deployment.md, with their names and paths made local.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from '@jest/globals';
import { root, start, startProgram } from '#test/child';
import { testWith } from '#test/tools';

process.env.PATH += ':/usr/sbin';
const page = readFileSync(`${root}/docs/deployment.md`, 'utf8');
// With addresses of our own, no other test's client can take a port while its server is away.
const network = `127.${1 + ((process.pid >> 8) % 250)}.${process.pid & 0xff}`;
const HOSTS = {
  front: `${network}.1`,
  app1: `${network}.2`,
  app2: `${network}.3`,
  client: `${network}.4`,
};
const PATIENCE = 50_000;

const BALANCERS = {
  haproxy: { preamble: '', flags: (folder) => ['-db', '-f', `${folder}/haproxy.conf`] },
  nginx: {
    preamble:
      'load_module /usr/lib/nginx/modules/ngx_stream_module.so; daemon off; pid /run/nginx.pid; events {}\n',
    flags: (folder) => ['-e', 'stderr', '-c', `${folder}/nginx.conf`],
  },
};

async function serve({ gracefulShutdown, lines, listen, Reactor }, { name, ...endpoint }) {
  const reactor = new Reactor();
  const { address } = await listen(reactor, { ...endpoint, proxyProtocol: true }, async (conn) => {
    for await (const line of lines(conn)) conn.end(`${name} ${conn.peerAddress.host} ${line}`);
  });
  gracefulShutdown(reactor);
  console.log(`port ${address.port}.`);
  await reactor.run();
}

async function startServer(name, host, port) {
  const server = startProgram(serve, { input: { name, host, port } });
  return { ...server, port: Number((await server.output(/port (\d+)\./))[1]) };
}

/** Gives the name of the server that answered. It dawdles, so some request is always on its way. */
async function request(port, id) {
  const socket = connect({ host: HOSTS.front, port, localAddress: HOSTS.client });
  const [reply] = await Promise.all([
    text(socket),
    sleep(id % 40).then(() => socket.write(`${id}\n`)),
  ]);
  const [name, ...rest] = reply.split(' ');
  expect(rest).toEqual([HOSTS.client, String(id)]);
  return name;
}

function startLoad(port) {
  const load = { answered: new Set(), failures: [], going: true };
  let id = 0;
  const clients = Array.from({ length: 16 }, async () => {
    while (load.going) {
      await request(port, id++).then(
        (name) => load.answered.add(name),
        (error) => load.failures.push(error.message),
      );
    }
  });
  return Object.assign(load, { stop: () => ((load.going = false), Promise.all(clients)) });
}

async function replaceEachServer(program) {
  const deadline = Date.now() + PATIENCE;
  const until = async (condition) => {
    while (!(await condition())) {
      if (Date.now() > deadline) throw new Error(`gave up on ${condition}`);
      await sleep(20);
    }
  };
  const app1 = await startServer('app1', HOSTS.app1, 0);
  const { port } = app1;
  const servers = { app1, app2: await startServer('app2', HOSTS.app2, port) };

  const folder = mkdtempSync(`${tmpdir()}/pselect-`);
  const localize = (source) =>
    source
      .replace(/(app\d)\.example:7000/g, (_, name) => `${HOSTS[name]}:${port}`)
      .replace(/:?7000/, `${HOSTS.front}:${port}`)
      .replace(/\/run\/haproxy|\/run|\/etc\/nginx/g, folder);
  const [, settings, script] = new RegExp(
    `\`{3}${program}\n(.*?)\`{3}.*?\`{3}sh\n(.*?)\`{3}`,
    's',
  ).exec(page);
  const { preamble, flags } = BALANCERS[program];
  writeFileSync(`${folder}/${program}.conf`, localize(preamble + settings));
  const standIns = `
    ssh() { echo restart; read -r _; }
    nginx() { command nginx ${flags(folder).join(' ')} "$@"; }\n`;

  const balancer = start(program, flags(folder), { env: process.env });
  let load;
  try {
    await until(() => request(port, 0).catch(() => false));
    load = startLoad(port);
    await until(() => load.answered.size === 2);
    for (const [name, old] of Object.entries(servers)) {
      const replacing = start(
        'timeout',
        ['20', 'sh', '-c', standIns + localize(script), 'replace.sh', name],
        { env: process.env },
      );
      await replacing.output(/restart\n/);
      old.child.kill('SIGTERM');
      expect(await old.exited).toMatchObject({ code: 0, stderr: '' });
      await startServer(`new-${name}`, HOSTS[name], port);
      replacing.child.stdin.end('\n');
      expect(await replacing.exited).toMatchObject({ code: 0 });
      await until(() => load.answered.has(`new-${name}`));
    }
    await load.stop();
    expect(load.failures).toEqual([]);
  } finally {
    void load?.stop();
    // SIGKILL would leave nginx's workers behind.
    balancer.child.kill('SIGTERM');
    await balancer.exited;
    rmSync(folder, { recursive: true });
  }
}

for (const [program, debianPackage] of [
  ['haproxy', 'haproxy'],
  ['nginx', 'nginx-light libnginx-mod-stream'],
]) {
  testWith(program, debianPackage)(
    `behind ${program}, each server is replaced under load and no request fails`,
    () => replaceEachServer(program),
    2 * PATIENCE,
  );
}
