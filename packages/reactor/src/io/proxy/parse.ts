import { badHeader, type ParsedHeader } from './header';
import { parseVersion1, VERSION_1_SIGNATURE } from './version-1';
import { parseVersion2, VERSION_2_SIGNATURE } from './version-2';

/**
 * Parses the header that `bytes` begin with, or gives `undefined` if it needs more of them.
 * It throws at the first fault, so a client that sends something else is not kept waiting.
 */
export function parseProxyHeader(bytes: Buffer): ParsedHeader | undefined {
  if (agrees(bytes, VERSION_1_SIGNATURE)) return parseVersion1(bytes);
  if (agrees(bytes, VERSION_2_SIGNATURE)) return parseVersion2(bytes);
  throw badHeader('the connection began with something else; have the balancer send one');
}

function agrees(bytes: Buffer, signature: string): boolean {
  return signature.startsWith(bytes.toString('latin1', 0, signature.length));
}
