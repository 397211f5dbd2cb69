// Usage: moving CONTESTANT WORK MEBIBYTES. Its peers are another process, whose time is not counted.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { createConnection } from 'node:net';
import { tmpdir } from 'node:os';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { connect, Reactor } from 'pselect';
import { pinned } from '../harness/tools';

const FILE_MEBIBYTES = 64;

const [contestant, work, size] = process.argv.slice(2);
const mebibytes = Number(size);
const host = '127.0.0.1';

const script = fileURLToPath(new URL('moving-peers.js', import.meta.url));
const [command, ...args] = pinned('load', [process.execPath, script, size!]);
const peers = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
const [from, to] = JSON.parse(String(await once(peers.stdout, 'data'))) as [number, number];
const fd = work === 'sendFile' ? cachedFile() : undefined;

const before = process.cpuUsage();
const moved = await (contestant === 'node' ? withNode() : withPselect());
const { user, system } = process.cpuUsage(before);
peers.stdin.end();
if (moved !== mebibytes * 2 ** 20) throw new Error(`moved only ${moved} bytes`);
console.log(JSON.stringify({ value: (user + system) / mebibytes }));

async function withNode(): Promise<number> {
  const target = createConnection(to, host).setMaxListeners(0);
  if (fd === undefined) await pipeline(createConnection(from, host), target);
  else {
    for (let sent = 0; sent < mebibytes; sent += FILE_MEBIBYTES)
      await pipeline(createReadStream('', { fd, start: 0, autoClose: false }), target, {
        end: false,
      });
    await once(target.end(), 'finish');
  }
  return target.bytesWritten;
}

async function withPselect(): Promise<number> {
  const reactor = new Reactor();
  const count = await reactor.run(async () => {
    const target = await connect(reactor, { host, port: to });
    if (fd === undefined) await (await connect(reactor, { host, port: from })).pipeTo(target);
    else for (let sent = 0; sent < mebibytes; sent += FILE_MEBIBYTES) await target.sendFile(fd);
    return target.bytesWritten;
  });
  reactor.close();
  return count;
}

function cachedFile(): number {
  const folder = mkdtempSync(`${tmpdir()}/moving-`);
  writeFileSync(`${folder}/file`, Buffer.alloc(FILE_MEBIBYTES << 20, 'x'));
  const file = openSync(`${folder}/file`, 'r');
  rmSync(folder, { recursive: true });
  return file;
}
