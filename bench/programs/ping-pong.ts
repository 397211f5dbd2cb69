// Usage: ping-pong CONTESTANT TRIPS. One byte goes back and forth over a socketpair.
import { Socket } from 'node:net';
import { Connection, Reactor } from 'pselect';
import { read, socketpair, write } from 'pselect/core';
import { meter } from './meter';

const [contestant, count] = process.argv.slice(2);
const countTrip = meter(Number(count));
const ball = Buffer.of(1);
const buffer = Buffer.alloc(64);
const [near, far] = socketpair();

if (contestant === 'connections') {
  const reactor = new Reactor();
  for (const fd of [near, far]) {
    const connection: Connection = new Connection(reactor, fd).on('data', () => {
      if (fd === near) countTrip();
      connection.write(ball);
    });
  }
  write(near, ball);
  await reactor.run();
} else if (contestant === 'fds') {
  const reactor = new Reactor();
  const hitBack = (fd: number): void => {
    if (read(fd, buffer) <= 0) return;
    if (fd === near) countTrip();
    write(fd, ball);
  };
  reactor.onReadable(near, hitBack);
  reactor.onReadable(far, hitBack);
  write(near, ball);
  await reactor.run();
} else {
  // onread is node:net at its fastest: no stream machinery and no allocation on the way in.
  const player = (fd: number): Socket => {
    const callback = (): boolean => {
      if (fd === near) countTrip();
      socket.write(ball);
      return true;
    };
    const options = { fd, onread: { buffer, callback } };
    const socket: Socket = new Socket(options);
    return socket;
  };
  player(far);
  player(near).write(ball);
}
