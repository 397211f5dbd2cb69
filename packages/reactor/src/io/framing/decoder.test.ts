import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { encodeFrame, FrameDecoder, LineDecoder } from '../../index';

const seeded = { seed: 3, numRuns: 300 };
const cuts = fc.array(fc.nat(9));

/** The items, and then the error's code if there is one. */
function decode(decoder, input, sizes = []) {
  let rest = Buffer.from(input);
  const results = [];
  try {
    for (const size of [...sizes, Infinity]) {
      for (const item of decoder.push(rest.subarray(0, size))) results.push(item);
      rest = rest.subarray(size);
    }
    return [...results, ...decoder.end()];
  } catch (error) {
    return [...results, error.code];
  }
}

test.each([
  ['a\nb\r\n\n\r\nc', ['a', 'b', '', '', 'c']],
  ['\uFEFF1234\r\n\uFEFFb\n', ['1234', '\uFEFFb']],
  ['\uFEFF', []],
  ['a\rb\n😀\n\uFFFD\n', ['a\rb', '😀', '\uFFFD']],
  ['ok\n12345\nlost\n', ['ok', 'ERR_LINE_TOO_LONG']],
  [
    [0x61, 0x0a, 0xe9, 0x0a],
    ['a', 'ERR_LINE_ENCODING'],
  ],
])('the lines of %j are the same whole and byte by byte', (input, expected) => {
  for (const sizes of [[], Array(30).fill(1)]) {
    expect(decode(new LineDecoder({ maxLength: 4 }), input, sizes)).toEqual(expected);
  }
});

test('UTF-16 is named as the fault', () => {
  const input = Buffer.from('\uFEFFa\n', 'utf16le');
  expect(() => [...new LineDecoder().push(input)]).toThrow('line 1 starts with a UTF-16');
});

test('latin1 takes any byte', () => {
  expect(decode(new LineDecoder({ encoding: 'latin1' }), [0xe9, 0x0a])).toEqual(['é']);
});

test('any lines come back, however they are split', () => {
  const line = fc.string({ unit: 'grapheme' }).filter((text) => !/[\r\n\uFEFF]/.test(text));
  const property = fc.property(
    fc.array(line),
    fc.constantFrom('\n', '\r\n'),
    cuts,
    (sent, ending, sizes) => {
      const input = sent.map((text) => text + ending).join('');
      expect(decode(new LineDecoder(), input, sizes)).toEqual(sent);
    },
  );
  fc.assert(property, seeded);
});

test('any frames come back, however they are split', () => {
  const layout = fc.record({
    prefixBytes: fc.constantFrom(1, 2, 3, 4, 8),
    littleEndian: fc.boolean(),
  });
  const property = fc.property(fc.array(fc.uint8Array()), layout, cuts, (sent, options, sizes) => {
    const input = Buffer.concat(sent.map((payload) => encodeFrame(payload, options)));
    expect(decode(new FrameDecoder(options), input, sizes)).toEqual(
      sent.map((payload) => Buffer.from(payload)),
    );
  });
  fc.assert(property, seeded);
});

test.each([LineDecoder, FrameDecoder])('garbage gives %p one clean result in any split', (Kind) => {
  const garbage = fc.array(fc.constantFrom(0, 0, 1, 10, 13, 97, 0xef, 0xbb, 0xbf), {
    maxLength: 30,
    size: 'max',
  });
  const options = { maxLength: 4, prefixBytes: 2 };
  const property = fc.property(garbage, cuts, (input, sizes) => {
    const whole = decode(new Kind(options), input);
    expect(whole).not.toContain(undefined);
    expect(decode(new Kind(options), input, sizes)).toEqual(whole);
  });
  fc.assert(property, seeded);
});

test('the prefix is big-endian unless asked', () => {
  const payload = Buffer.alloc(0x102);
  expect(encodeFrame(payload).toString('hex', 0, 4)).toBe('00000102');
  expect(encodeFrame(payload, { littleEndian: true }).toString('hex', 0, 4)).toBe('02010000');
});

test('a limit is enforced before the item ends, and the error stays', () => {
  const decoder = new LineDecoder();
  expect(() => [...decoder.push(Buffer.alloc(65_537))]).toThrow('line 1 is longer than 65536');
  expect(() => [...decoder.push(Buffer.from('\nok\n'))]).toThrow('line 1 is longer');
  expect(() => [...new FrameDecoder().push(Buffer.of(1, 0, 0, 1))]).toThrow('16777217 bytes');
});

test.each([[[0, 0]], [[0, 0, 0, 2, 7]]])('input that ends after %j is truncated', (input) => {
  expect(decode(new FrameDecoder(), input)).toEqual(['ERR_FRAME_TRUNCATED']);
});

test('a long frame may come a byte at a time, in a buffer that is reused', () => {
  const payload = Buffer.alloc(50_000, 'abc');
  const decoder = new FrameDecoder();
  const chunk = Buffer.alloc(1);
  const items = [...encodeFrame(payload)].flatMap((byte) => decoder.push(chunk.fill(byte)));
  expect(items.map((item) => item.equals(payload))).toEqual([true]);
});

test.each([
  [() => new LineDecoder({ maxLength: 0 }), 'maxLength must be'],
  [() => new LineDecoder({ encoding: 'utf16' }), 'encoding must be'],
  [() => new LineDecoder().push('text'), 'chunk must be'],
  [() => new LineDecoder().attach({}, () => 0), 'connection must be'],
  [() => new FrameDecoder({ prefixBytes: 5 }), 'prefixBytes must be'],
  [() => encodeFrame(Buffer.alloc(256), { prefixBytes: 1 }), 'at most 255 (raise prefixBytes)'],
])('bad argument %# is named', (call, message) => {
  expect(call).toThrow(message);
});
