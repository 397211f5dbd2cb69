// A shell that outlives its window. A client sends frames of keys or sizes, and gets plain output.
import { homedir } from 'node:os';
import { isatty } from 'node:tty';
import {
  connect,
  type Connection,
  encodeFrame,
  frames,
  listen,
  Reactor,
  spawn,
  Terminal,
} from 'pselect';
import { defineExample, Failure } from './launcher/example';

const KEYS = 0;
const SIZE = 1;
/** Ctrl-\ */
const DETACH_KEY = 0x1c;
const LAST_WORDS_MS = 1000;

export const term = defineExample({
  summary: 'A shell on a pty behind a Unix socket, to detach from and come back to.',
  options: {
    socket: { default: `${homedir()}/.pselect-term`, help: "the socket's path" },
    attach: { default: false, help: 'join the shell that is running; Ctrl-\\ detaches' },
  },
  operands: { usage: '[-- COMMAND [ARG...]]' },

  async run({ socket, attach }, command) {
    const reactor = new Reactor();
    try {
      await reactor.run(() => (attach ? join(reactor, socket) : serve(reactor, socket, command)));
    } finally {
      reactor.close();
    }
  },
});

async function serve(reactor: Reactor, path: string, argv: string[]): Promise<void> {
  const [command = process.env.SHELL ?? 'sh', ...args] = argv;
  const shell = spawn(reactor, command, args, { pty: true });
  const { pty } = shell;
  let client: Connection | undefined;

  // The socket is private from its birth. A chmod would come a moment too late.
  const umask = process.umask(0o177);
  await listen(reactor, { path, replaceStale: true }, async (newcomer) => {
    if (!isOurs(newcomer)) {
      newcomer.destroy();
      return;
    }
    client?.destroy();
    client = newcomer;
    // The client's own size then comes as a change, which makes a full-screen program redraw.
    const { rows, columns } = pty.size;
    pty.resize({ rows, columns: columns ^ 1 });
    for await (const frame of frames(newcomer)) {
      if (frame[0] === KEYS && pty.writable) await send(pty, frame.subarray(1));
      if (frame[0] !== SIZE || frame.length !== 5) continue;
      await reactor.sleep(50);
      pty.resize({ rows: frame.readUInt16LE(1), columns: frame.readUInt16LE(3) });
    }
  }).finally(() => process.umask(umask));
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    reactor.onSignal(signal, () => pty.destroy());
  reactor.onSignal('SIGHUP', () => undefined);
  console.log(`listening on ${path}\n  attach: npm start -- term --attach --socket ${path}`);

  // A background job may keep the pty open long after the shell has gone.
  void shell.exited.then(() => reactor.setTimeout(() => pty.destroy(), LAST_WORDS_MS));
  for await (const output of pty) if (client?.writable) await send(client, output);
  if (client?.closed === false) await new Promise((done) => client!.once('close', done).close());
}

async function join(reactor: Reactor, path: string): Promise<void> {
  if (!isatty(0) || !isatty(1)) throw new Failure('--attach needs a terminal');
  const server = await connect(reactor, { path });
  if (!isOurs(server)) throw new Failure(`${path} is another user's`);
  const keyboard = new Terminal(reactor, 0).setMode({ raw: true });
  const screen = new Terminal(reactor, 1).pause();
  const tell = (type: number, bytes: Uint8Array): void => {
    if (server.writable) server.write(encodeFrame(Buffer.concat([Buffer.of(type), bytes])));
  };
  const tellSize = (): void => {
    const { rows, columns } = screen.size;
    tell(SIZE, new Uint8Array(Uint16Array.of(rows, columns).buffer));
  };

  reactor.onSignal('SIGWINCH', tellSize);
  tellSize();
  keyboard.on('close', () => server.close());
  keyboard.on('data', (keys) => {
    const end = keys.indexOf(DETACH_KEY);
    tell(KEYS, end < 0 ? keys : keys.subarray(0, end));
    if (end >= 0) server.close();
  });
  for await (const output of server) if (screen.writable) await send(screen, output);
  // Leaves a full-screen program's screen, and shows the cursor.
  if (screen.writable) screen.write('\x1b[?1047l\x1b[?25h\r\n[detached]\r\n');
  if (!screen.closed) await new Promise((done) => screen.once('close', done).close());
}

/** Waits for a slow receiver. One that has gone is no fault of the sender's. */
async function send(receiver: Connection, bytes: Uint8Array): Promise<void> {
  if (!receiver.write(bytes)) await receiver.drained().catch(() => undefined);
}

function isOurs(peer: Connection): boolean {
  return peer.getPeerCredentials().uid === process.geteuid!();
}
