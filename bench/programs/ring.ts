// Usage: ring CONTESTANT PAIRS BYTES HOPS. Each byte that arrives is passed to the next socketpair.
import { Socket } from 'node:net';
import { Connection, Reactor } from 'pselect';
import { read, socketpair, write } from 'pselect/core';
import { meter } from './meter';

const contestant = process.argv[2];
const [size = 0, bytes = 0, hops = 0] = process.argv.slice(3).map(Number);
const pairs = Array.from({ length: size }, () => socketpair());
// Against the order in which fds are served. Along it, one turn would sweep a full ring's bytes
// into one socket, and leave only writes to measure.
const links = pairs.map(([from], i) => ({ from, to: pairs.at(i - 1)![1] }));
const byte = Buffer.of(1);
const buffer = Buffer.alloc(256);
const hop = meter(hops);

/** Bytes that have caught up with each other still go on one by one. */
function pass(count: number, send: () => unknown): void {
  for (let i = 0; i < count; i++) {
    hop();
    send();
  }
}

for (let i = 0; i < bytes; i++) write(pairs[Math.floor((i * size) / bytes)]![1], byte);

if (contestant === 'node') {
  for (const { from, to } of links) {
    const next = new Socket({ fd: to, readable: false });
    const send = (): boolean => next.write(byte);
    // onread is node:net at its fastest: no stream machinery and no allocation on the way in.
    const options = {
      fd: from,
      onread: { buffer, callback: (count: number) => pass(count, send) },
    };
    new Socket(options).resume();
  }
} else {
  const reactor = new Reactor();
  for (const { from, to } of links) {
    if (contestant === 'fds') {
      const send = (): number => write(to, byte);
      reactor.onReadable(from, () => pass(read(from, buffer), send));
    } else {
      const next = new Connection(reactor, to);
      const send = (): boolean => next.write(byte);
      new Connection(reactor, from).on('data', (chunk) => pass(chunk.length, send));
    }
  }
  await reactor.run();
}
