import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { decodeAddress, encodeAddress } from './address';
import { decodeRights, encodeRights, SCM_MAX_FD } from './control';

const check = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 300 });
const readBack = (struct) => decodeAddress(struct, struct.length);
const port = fc.nat(65535);

test('an IP address reads back as one that means the same', () => {
  check(fc.oneof(fc.ipV4(), fc.ipV6()), port, (host, port) => {
    const struct = encodeAddress({ host, port });
    expect(readBack(struct).port).toBe(port);
    expect(encodeAddress(readBack(struct))).toEqual(struct);
  });
});

test('any text as a host or a path reads back unchanged, or is refused', () => {
  const text = fc.string({ unit: 'binary', maxLength: 40, size: 'max' });
  const paths = fc
    .tuple(fc.constantFrom('', '\0'), text)
    .map((parts) => ({ path: parts.join('') }));
  check(fc.oneof(paths, fc.record({ host: fc.oneof(text, fc.ipV4()), port })), (address) => {
    let struct;
    try {
      struct = encodeAddress(address);
    } catch (error) {
      return expect(error.code).toBe('ERR_OUT_OF_RANGE');
    }
    expect(readBack(struct)).toEqual({ ...address });
  });
});

test('any bytes as a Unix name lead back to the same bytes', () => {
  check(fc.uint8Array({ maxLength: 107, size: 'max' }), (name) => {
    const struct = Buffer.from([1, 0, 0, ...name]);
    expect(encodeAddress(readBack(struct))).toEqual(struct);
  });
});

test('lists of fds read back from a run of control messages', () => {
  const list = fc.array(fc.nat(255), { maxLength: SCM_MAX_FD, size: 'max' });
  check(fc.array(list, { maxLength: 3 }), (lists) => {
    const control = Buffer.alloc(4096, 0xff);
    const size = lists.reduce((at, fds) => at + encodeRights(fds, control.subarray(at)), 0);
    expect(decodeRights(control, size)).toEqual(lists.flat());
  });
});

test('what lies past the end of the control data has no effect, even after garbage', () => {
  const word = fc.oneof(fc.constantFrom(0, 1, 16, 20, 24), fc.integer());
  const rights = fc.tuple(fc.nat(40), word).map(([length, fd]) => [length, 0, 1, 1, fd, fd]);
  check(fc.array(fc.oneof(rights, word)), fc.nat(), (words, cut) => {
    const control = Buffer.from(Int32Array.from(words.flat()).buffer);
    const size = cut % (control.length + 1);
    expect(decodeRights(control, size)).toEqual(decodeRights(control.subarray(0, size), size));
  });
});
