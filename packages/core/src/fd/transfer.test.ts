import { openSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { closeNow, fill, own, receive, send, temporaryPath, thrownBy } from '../fixtures/fds';
import { F_SETPIPE_SZ, fcntl, pipe, read, WOULD_BLOCK, write, writev } from '../index';

const spans = fc
  .tuple(fc.nat(80), fc.nat(80), fc.option(fc.nat(80), { nil: undefined }), fc.nat(80))
  .map(([margin, offset, length, rest]) => {
    const count = length ?? rest;
    const memory = Uint8Array.from({ length: 2 * margin + offset + count + rest }, (_, i) => i);
    const view = memory.subarray(margin, margin + offset + (length ?? 0) + rest);
    return { memory, view, offset, length, start: margin + offset, count };
  });

test('write sends exactly the span, of a view that starts anywhere in its memory', () => {
  const [reader, writer] = own(pipe());
  const sendsSpan = fc.property(spans, ({ memory, view, offset, length, start, count }) => {
    expect(write(writer, view, offset, length)).toBe(count);
    const got = new Uint8Array(500);
    expect(read(reader, got)).toBe(count || WOULD_BLOCK);
    expect(got.subarray(0, count)).toEqual(memory.subarray(start, start + count));
  });
  fc.assert(sendsSpan, { seed: 1 });
});

test('read fills exactly the span, however much is waiting', () => {
  const zeros = own(openSync('/dev/zero', 'r'));
  const fillsSpan = fc.property(spans, ({ memory, view, offset, length, start, count }) => {
    const expected = memory.slice().fill(0, start, start + count);
    expect(read(zeros, view, offset, length)).toBe(count);
    expect(memory).toEqual(expected);
  });
  fc.assert(fillsSpan, { seed: 1 });
});

test('a span outside the buffer is refused, and no byte moves', () => {
  const [reader, writer] = own(pipe());
  send(writer, 'kept');
  const buffer = Buffer.alloc(4);
  for (const span of [[-1], [5], [0.5], [NaN], [0, 5], [0, -1], [3, 2], [4, 1], [0, 2 ** 32]]) {
    expect(() => read(reader, buffer, ...span)).toThrow(RangeError);
    expect(() => write(writer, buffer, ...span)).toThrow(RangeError);
  }
  expect(() => writev(writer, [buffer, 'text'])).toThrow(TypeError);
  expect(receive(reader)).toBe('kept');
});

test('read gives WOULD_BLOCK, then the data, then 0 at end of file', () => {
  const [reader, writer] = own(pipe());
  const buffer = Buffer.alloc(8);
  expect(read(reader, buffer)).toBe(WOULD_BLOCK);
  send(writer, 'abc');
  closeNow(writer);
  expect([read(reader, buffer), read(reader, buffer)]).toEqual([3, 0]);
});

test('a write is short when the pipe fills, and then would block', () => {
  const [, writer] = own(pipe());
  const capacity = fcntl(writer, F_SETPIPE_SZ, 4096);
  expect(write(writer, Buffer.alloc(capacity + 1))).toBe(capacity);
  fill(writer);
  expect(writev(writer, [Buffer.alloc(1)])).toBe(WOULD_BLOCK);
});

test('a write with no reader throws EPIPE, and the process lives', () => {
  const [reader, fd] = own(pipe());
  closeNow(reader);
  expect(thrownBy(() => send(fd, 'x'))).toMatchObject({ code: 'EPIPE', syscall: 'write', fd });
  expect(() => writev(fd, [Buffer.alloc(1)])).toThrow(`writev EPIPE fd ${fd}`);
});

test('writev joins every kind of buffer in order', () => {
  const [reader, writer] = own(pipe());
  const shared = new Uint8Array(new SharedArrayBuffer(3)).fill(0x64);
  const buffers = [
    Buffer.from('a'),
    Buffer.alloc(0),
    Uint8Array.of(0x62),
    Buffer.from('-c-').subarray(1, 2),
    new Uint8Array(0),
    shared.subarray(2),
  ];
  expect([writev(writer, []), writev(writer, buffers)]).toEqual([0, 4]);
  expect(receive(reader)).toBe('abcd');
});

test('writev stops after 1,024 buffers, as a short write', () => {
  const path = temporaryPath('file');
  const buffers = Array.from({ length: 1500 }, (_, i) => Uint8Array.of(i, i >> 8));
  expect(writev(own(openSync(path, 'w')), buffers)).toBe(2048);
  expect(readFileSync(path).equals(Buffer.concat(buffers.slice(0, 1024)))).toBe(true);
});

test('a buffer whose memory was transferred away counts as empty', () => {
  const zero = own(openSync('/dev/zero', 'r+'));
  const buffer = new Uint8Array(128);
  structuredClone(buffer.buffer, { transfer: [buffer.buffer] });
  expect([read(zero, buffer), write(zero, buffer), writev(zero, [buffer])]).toEqual([0, 0, 0]);
  expect(() => read(zero, buffer, 0, 128)).toThrow(RangeError);
});
