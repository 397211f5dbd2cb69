// Usage: piped-lines CONTESTANT COUNT. Counts the lines of stdin, of which there must be COUNT.
import { createInterface } from 'node:readline';
import { Connection, LineDecoder, lines, Reactor } from 'pselect';
import { cpu, finish } from './meter';

const STDIN = 0;
const reactor = new Reactor();
let seen = 0;

async function count(source: AsyncIterable<string>): Promise<void> {
  for await (const line of source) if (line !== '') seen++;
}

const CONTESTANTS: Record<string, () => Promise<void>> = {
  readline: () => count(createInterface({ input: process.stdin, crlfDelay: Infinity })),
  lines: () => reactor.run(() => count(lines(new Connection(reactor, STDIN)))),
  decoder() {
    new LineDecoder().attach(new Connection(reactor, STDIN), (line) => line !== '' && seen++);
    return reactor.run();
  },
};

const start = cpu();
await CONTESTANTS[process.argv[2]!]!();
if (seen !== Number(process.argv[3])) throw new Error(`saw ${seen} lines`);
finish({ value: (cpu() - start) / seen });
