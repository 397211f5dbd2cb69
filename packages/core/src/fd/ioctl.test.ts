import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { own, send, thrownBy } from '../fixtures/fds';
import { F_GETFD, fcntl, ioctl, pipe, socket, AF_INET } from '../index';

const FIONREAD = 0x541b;
const FIONCLEX = 0x5450;
const SIOCGIFINDEX = 0x8933;
const TIOCGPTN = 0x80045430;

function pipeHolding(text) {
  const [readEnd, writeEnd] = own(pipe());
  send(writeEnd, text);
  return readEnd;
}

test('a struct goes in and comes back, in any kind of view', () => {
  const count = new Int32Array(3);
  expect(ioctl(pipeHolding('abc'), FIONREAD, count.subarray(1, 2))).toBe(0);
  expect([...count]).toEqual([0, 3, 0]);
  const ifreq = Buffer.alloc(40);
  ifreq.write('lo');
  ioctl(own(socket(AF_INET)), SIOCGIFINDEX, new DataView(ifreq.buffer));
  expect(ifreq.readInt32LE(16)).toBe(1);
});

test.each([0, 1, 3])('a request that encodes no size cannot overrun %d bytes', (length) => {
  const memory = Buffer.alloc(8, 0xff);
  const error = thrownBy(() => ioctl(pipeHolding('abc'), FIONREAD, memory.subarray(0, length)));
  expect(error).toMatchObject({ code: 'EFAULT', message: expect.stringContaining('needs more') });
  expect(memory).toEqual(Buffer.alloc(8, 0xff));
});

test('a buffer below the size that a request encodes is refused before the call', () => {
  for (const request of [TIOCGPTN, TIOCGPTN | 0])
    expect(() => ioctl(pipeHolding(''), request, Buffer.alloc(3))).toThrow('at least 4');
});

test('an integer is passed by value, and never reaches memory', () => {
  const fd = pipeHolding('abc');
  ioctl(fd, FIONCLEX);
  expect(fcntl(fd, F_GETFD)).toBe(0);
  for (const value of [0, 1, -1])
    expect(thrownBy(() => ioctl(fd, FIONREAD, value)).code).toBe('EFAULT');
  const writable = parseInt(
    /^\w+(?=-\w+ rw)/m.exec(readFileSync('/proc/self/maps', 'utf8'))[0],
    16,
  );
  expect(thrownBy(() => ioctl(fd, FIONREAD, writable)).code).toBe('ERR_OUT_OF_RANGE');
});
