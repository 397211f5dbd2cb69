// Starts the echo server, and treats it as a user would. This side is plain Node.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { defineExample, Failure } from './launcher/example';

const TIME_LIMIT_MS = 30_000;

export const tour = defineExample({
  summary: 'Start the echo server, talk to it, and send it SIGHUP and SIGTERM.',
  options: {},

  async run() {
    step(`Start the echo server. This process is pid ${process.pid}.`);
    const server = startServer();
    // Ending the server also ends every wait below, so a stuck step becomes a failed one.
    const watchdog = setTimeout(() => server.signal('SIGKILL'), TIME_LIMIT_MS);
    try {
      const [, port] = await server.says(/^listening on \S+ port (\d+)$/);
      await server.says(/stop:/);

      step('Connect, and send a line.');
      const client = connect(Number(port), '127.0.0.1');
      const echoes = converse(client);
      await echoes('hello, pselect');

      step('Send SIGHUP. The server reports, and knows who asked.');
      server.signal('SIGHUP');
      await server.says(new RegExp(`^SIGHUP from pid ${process.pid}: 1 open`));

      step('Send SIGTERM. The server stops listening, but lets our connection finish.');
      server.signal('SIGTERM');
      await server.says(new RegExp(`^SIGTERM from pid ${process.pid}: draining 1`));
      await echoes('one last line');

      step('Hang up.');
      client.end();
      await server.says(/^stopped/);
      const [code, signal] = await server.exited;
      if (code !== 0) throw new Failure(`the server ended with ${signal ?? `status ${code}`}`);
      console.log('\nThe server exited with status 0. For more: npm start -- --list');
    } finally {
      clearTimeout(watchdog);
      server.signal('SIGKILL');
    }
  },
});

function step(title: string): void {
  console.log(`\n* ${title}`);
}

interface Server {
  readonly exited: Promise<[code: number, signal: string | null]>;
  signal(name: NodeJS.Signals): void;
  /** Shows the server's output as far as the next line that matches. */
  says(pattern: RegExp): Promise<RegExpExecArray>;
}

function startServer(): Server {
  const args = [process.argv[1]!, 'echo', '--port', '0', '--grace', String(TIME_LIMIT_MS)];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    exited: once(child, 'exit') as Server['exited'],
    signal: (name) => void child.kill(name),
    async says(pattern) {
      for (let line = await lines.next(); !line.done; line = await lines.next()) {
        console.log(`    server | ${line.value}`);
        const match = pattern.exec(line.value);
        if (match) return match;
      }
      throw new Failure(`the server ended before it printed ${String(pattern)}`);
    },
  };
}

/** Returns a function that sends a line and checks that it comes back. */
function converse(socket: Socket): (line: string) => Promise<void> {
  const replies = createInterface(socket)[Symbol.asyncIterator]();
  return async (line) => {
    socket.write(`${line}\n`);
    console.log(`    client > ${line}`);
    const reply = await replies.next();
    if (reply.done) throw new Failure('the server hung up without a reply');
    console.log(`    client < ${reply.value}`);
    if (reply.value !== line) throw new Failure('the reply is not what was sent');
  };
}
