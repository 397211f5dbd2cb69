import { SocketAddress } from 'node:net';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parseProxyHeader } from './parse';

const latin1 = (text) => Buffer.from(text, 'latin1');
const uint16 = (value) => Buffer.of(value >> 8, value & 0xff);
const SIGNATURE = '\r\n\r\n\0\r\nQUIT\n';
const binary = (command, family, ...parts) => {
  const block = Buffer.concat(parts);
  return Buffer.concat([
    latin1(SIGNATURE),
    Buffer.of(command, family),
    uint16(block.length),
    block,
  ]);
};

const bytes = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength }).map((array) => Buffer.from(array));
const port = fc.integer({ min: 0, max: 65_535 });
const ipv4 = bytes(4).map((ip) => ({ ip, text: ip.join('.'), host: ip.join('.') }));
const ipv6 = fc
  .array(fc.oneof(fc.constant(0), port), { minLength: 8, maxLength: 8 })
  .map((groups) => {
    const text = groups.map((group) => group.toString(16).toUpperCase()).join(':');
    const host = new SocketAddress({ address: text, family: 'ipv6' }).address;
    return { ip: Buffer.concat(groups.map(uint16)), text, host };
  });

const inet = (host, word, family) =>
  fc.tuple(host, host, port, port, bytes(0, 40)).chain(([from, to, fromPort, toPort, tlvs]) => {
    const header = {
      peer: { host: from.host, port: fromPort },
      local: { host: to.host, port: toPort },
    };
    return fc
      .constantFrom(
        latin1(`PROXY ${word} ${from.text} ${to.text} ${fromPort} ${toPort}\r\n`),
        latin1(`PROXY ${word} ${from.host} ${to.host} ${fromPort} ${toPort}\r\n`),
        binary(0x21, family, from.ip, to.ip, uint16(fromPort), uint16(toPort), tlvs),
      )
      .map((wire) => ({ wire, header }));
  });
const path = fc.stringMatching(/^(\0?[a-z/]{1,107})?$/);
const unix = fc.tuple(path, path).map(([from, to]) => ({
  wire: binary(0x21, 0x31, latin1(from.padEnd(108, '\0')), latin1(to.padEnd(108, '\0'))),
  header: { peer: { path: from }, local: { path: to } },
}));
const nameless = fc
  .oneof(
    fc.string({ maxLength: 92 }).map((rest) => latin1(`PROXY UNKNOWN${rest}\r\n`)),
    fc.tuple(fc.nat(255), bytes(0, 40)).map(([family, block]) => binary(0x20, family, block)),
    fc.tuple(fc.constantFrom(0x00, 0x01, 0x10), bytes(0, 40)).map((rest) => binary(0x21, ...rest)),
  )
  .map((wire) => ({ wire, header: {} }));
const valid = fc.oneof(inet(ipv4, 'TCP4', 0x11), inet(ipv6, 'TCP6', 0x21), unix, nameless);

function outcome(input) {
  try {
    return parseProxyHeader(input);
  } catch (error) {
    if (error.code !== 'ERR_PROXY_HEADER') throw error;
    return 'refused';
  }
}
const outcomesOfPrefixes = (wire) => Array.from(wire, (_, at) => outcome(wire.subarray(0, at)));

test('a valid header is parsed at its last byte, whatever follows', () => {
  fc.assert(
    fc.property(valid, bytes(0, 200), ({ wire, header }, rest) => {
      expect(outcomesOfPrefixes(wire).filter(Boolean)).toEqual([]);
      expect(outcome(Buffer.concat([wire, rest]))).toEqual({ header, length: wire.length });
    }),
    { numRuns: 300 },
  );
});

test('more bytes never change the verdict on a damaged header', () => {
  fc.assert(
    fc.property(valid, fc.nat(), fc.nat(255), bytes(120), ({ wire }, at, byte, rest) => {
      const damaged = Buffer.concat([wire, rest]);
      damaged[at % wire.length] = byte;
      const verdicts = outcomesOfPrefixes(damaged).map((each) => JSON.stringify(each));
      expect(new Set(verdicts.slice(verdicts.findIndex(Boolean))).size).toBe(1);
    }),
    { numRuns: 300 },
  );
});

test.each([
  'G',
  '\x16',
  'PROXY\r',
  'PROXY  ',
  'PROXY UD',
  'PROXY TCP4\r',
  'PROXY TCP4 01',
  'PROXY TCP4 256',
  'PROXY TCP4 :',
  'PROXY TCP4 1.2.3 ',
  'PROXY TCP6 1.2.3.4 ',
  'PROXY TCP6 fe80::1%',
  'PROXY TCP6 ::1 ::1 01',
  'PROXY TCP6 ::1 ::1 65536',
  'PROXY TCP6 ::1 ::1 1\r',
  'PROXY TCP6 ::1 ::1 1 2 ',
  'PROXY TCP6 ::1 ::1 1 2\n',
  'PROXY TCP6 ::1 ::1 1 2\rx',
  'PROXY UNKNOWN'.padEnd(107),
  `${SIGNATURE}\x11`,
  `${SIGNATURE}\x22`,
  `${SIGNATURE}\x21\x41`,
  `${SIGNATURE}\x21\x13`,
  `${SIGNATURE}\x21\x11\x10`,
  `${SIGNATURE}\x21\x11\x0f\xf1`,
  `${SIGNATURE}\x21\x11\x00\x0b`,
])('%j is refused at its last byte', (text) => {
  expect([outcome(latin1(text.slice(0, -1))), outcome(latin1(text))]).toEqual([
    undefined,
    'refused',
  ]);
});

test('a header may be as long as its limit', () => {
  expect(outcome(latin1(`${'PROXY UNKNOWN'.padEnd(105)}\r\n`)).length).toBe(107);
  expect(outcome(binary(0x21, 0x11, Buffer.alloc(4080))).length).toBe(4096);
});
