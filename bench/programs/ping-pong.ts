// Usage: ping-pong CONTESTANT TRIPS. One byte goes back and forth over a socketpair.
import { Socket } from 'node:net';
import { Reactor } from 'pselect';
import { read, socketpair, write } from 'pselect/core';

const [contestant, count] = process.argv.slice(2);
const trips = Number(count);
const warmUp = Math.ceil(trips / 4);
const ball = Buffer.of(1);
const buffer = Buffer.alloc(64);
const [near, far] = socketpair();

let done = -warmUp;
let start = 0;

function countTrip(): void {
  if (++done === 0) start = performance.now();
  if (done < trips) return;
  console.log(JSON.stringify({ value: ((performance.now() - start) * 1000) / trips }));
  process.exit();
}

if (contestant === 'pselect') {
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
