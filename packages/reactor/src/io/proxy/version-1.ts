// A line of text, such as "PROXY TCP4 192.0.2.1 192.0.2.2 50000 443\r\n".
import { isIPv4, isIPv6 } from 'node:net';
import type { InetAddress } from '@pselect/core';
import { decodeIpv6, encodeHost } from '@pselect/core/internal';
import { badHeader, type ParsedHeader } from './header';

export const VERSION_1_SIGNATURE = 'PROXY ';
/** With the CRLF. */
const MAX_LENGTH = 107;

interface Field {
  readonly name: string;
  /** Whether more characters could still make it valid. It may err towards yes. */
  mayBegin(text: string): boolean;
  is(text: string): boolean;
}

const PROTOCOL: Field = {
  name: 'TCP4, TCP6 or UNKNOWN',
  mayBegin: (text) => ['TCP4', 'TCP6', 'UNKNOWN'].some((word) => word.startsWith(text)),
  is: (text) => text === 'TCP4' || text === 'TCP6',
};
const IPV4: Field = {
  name: 'an IPv4 address',
  mayBegin: (text) =>
    ['', '0', '.0', '0.0', '.0.0', '0.0.0', '.0.0.0', '0.0.0.0'].some((rest) =>
      isIPv4(text + rest),
    ),
  is: isIPv4,
};
const IPV6: Field = {
  name: 'an IPv6 address',
  mayBegin: (text) => /^[\da-f:.]{0,45}$/i.test(text),
  // Node would take a zone too.
  is: (text) => IPV6.mayBegin(text) && isIPv6(text),
};
const PORT: Field = {
  name: 'a port',
  mayBegin: (text) => text === '' || PORT.is(text),
  is: (text) => /^(0|[1-9]\d*)$/.test(text) && Number(text) <= 65_535,
};

export function parseVersion1(bytes: Buffer): ParsedHeader | undefined {
  const text = bytes.toString('latin1', 0, MAX_LENGTH);
  const end = text.indexOf('\r\n');
  if (end < 0 && text.length === MAX_LENGTH)
    throw badHeader(`no CRLF in its first ${MAX_LENGTH} bytes`);
  const line = end < 0 ? text.replace(/\r$/, '') : text.slice(0, end);
  const words = line.slice(VERSION_1_SIGNATURE.length).split(' ');
  // Whatever follows UNKNOWN is to be ignored.
  const known = !line.startsWith('UNKNOWN', VERSION_1_SIGNATURE.length);
  if (known) checkWords(words, line.length < text.length);
  if (end < 0) return undefined;

  const address = (at: number): InetAddress => ({
    host: canonical(words[at]!),
    port: Number(words[at + 2]),
  });
  return { header: known ? { peer: address(1), local: address(2) } : {}, length: end + 2 };
}

function checkWords(words: readonly string[], finished: boolean): void {
  const host = words[0] === 'TCP6' ? IPV6 : IPV4;
  const fields = [PROTOCOL, host, host, PORT, PORT];
  for (const [index, word] of words.entries()) {
    const field = fields[index];
    const growing = !finished && index === words.length - 1;
    if (!(growing ? field?.mayBegin(word) : field?.is(word)))
      throw badHeader(`expected ${field?.name ?? 'CRLF'}, got ${JSON.stringify(word)}`);
  }
  const missing = fields[words.length];
  if (finished && missing) throw badHeader(`expected ${missing.name}, got the end of the line`);
}

/** Spelled as a socket's own address would be, so that the two compare. */
function canonical(host: string): string {
  return host.includes(':') ? decodeIpv6(encodeHost(host).ip, 0, 0) : host;
}
