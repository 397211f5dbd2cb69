import { expect, test } from '@jest/globals';
import {
  addressFamily,
  AF_INET,
  bind,
  close,
  connect,
  getpeername,
  getsockname,
  SOCK_DGRAM,
  socket,
} from '../index';

test('raw bytes of a known family bind and connect, and read back decoded', () => {
  const fd = socket(AF_INET, SOCK_DGRAM);
  try {
    const raw = Buffer.from('020000007f0000010000000000000000', 'hex');
    bind(fd, { raw });
    const own = getsockname(fd);
    raw.writeUInt16BE(own.port, 2);
    connect(fd, { raw });
    expect(getpeername(fd)).toEqual({ host: '127.0.0.1', port: own.port });
  } finally {
    close(fd);
  }
});

test.each([
  ['text', 'raw must be a Buffer'],
  [Buffer.alloc(1), 'raw.length must be'],
  [Buffer.alloc(129), 'raw.length must be'],
])('a bad raw address is named (%#)', (raw, message) => {
  expect(() => addressFamily({ raw })).toThrow(message);
});
