// Binary: the signature, a command, a family, a length, two addresses, and TLVs, which we skip.
import type { SocketAddress } from '@pselect/core';
import { decodeIpv4, decodeIpv6, decodeName } from '@pselect/core/internal';
import { badHeader, type ParsedHeader } from './header';

export const VERSION_2_SIGNATURE = '\r\n\r\n\0\r\nQUIT\n';
/** The format allows 64 KiB, but its specification has a header fit in one TCP segment. */
const MAX_LENGTH = 4096;

// struct proxy_hdr_v2
const VER_CMD = 12;
const FAM = 13;
const LEN = 14;
const SIZEOF_PROXY_HDR_V2 = 16;

const LOCAL = 0x20;
const PROXY = 0x21;
const UNSPEC = 0;
const DGRAM = 2;
const SIZEOF_PATH = 108;

interface Family {
  /** Of both addresses together. */
  readonly size: number;
  /** The source for 0, and the destination for 1. */
  address(block: Buffer, side: 0 | 1): SocketAddress;
}

const inet = (hostSize: number, decode: (block: Buffer, at: number) => string): Family => ({
  size: 2 * hostSize + 4,
  address: (block, side) => ({
    host: decode(block, side * hostSize),
    port: block.readUInt16BE(2 * hostSize + 2 * side),
  }),
});

const unix: Family = {
  size: 2 * SIZEOF_PATH,
  address(block, side) {
    const name = decodeName(block.subarray(side * SIZEOF_PATH, (side + 1) * SIZEOF_PATH));
    // An abstract name begins with NUL. Its length is not sent, so trailing NULs count as padding.
    return { path: name.replace(name.startsWith('\0') ? /\0+$/ : /\0.*/s, '') };
  },
};

/** By the protocol's numbers, which are not the kernel's. */
const FAMILIES = [undefined, inet(4, decodeIpv4), inet(16, (b, at) => decodeIpv6(b, at, 0)), unix];

export function parseVersion2(bytes: Buffer): ParsedHeader | undefined {
  const command = bytes[VER_CMD];
  if (command !== undefined && command !== LOCAL && command !== PROXY)
    throw badHeader(`unknown version or command 0x${command.toString(16)}`);
  const family = command === PROXY ? familyOf(bytes[FAM] ?? UNSPEC) : undefined;

  // The length's first byte may be enough to refuse it.
  const length = SIZEOF_PROXY_HDR_V2 + (bytes[LEN] ?? 0) * 256 + (bytes[LEN + 1] ?? 0);
  if (length > MAX_LENGTH) throw badHeader(`it is longer than the limit of ${MAX_LENGTH} bytes`);
  if (bytes.length < SIZEOF_PROXY_HDR_V2) return undefined;
  if (family && length < SIZEOF_PROXY_HDR_V2 + family.size)
    throw badHeader(`its length of ${length} bytes leaves no room for its addresses`);
  if (bytes.length < length) return undefined;

  const block = bytes.subarray(SIZEOF_PROXY_HDR_V2);
  const header = family ? { peer: family.address(block, 0), local: family.address(block, 1) } : {};
  return { header, length };
}

function familyOf(byte: number): Family | undefined {
  const [family, transport] = [byte >> 4, byte & 0xf];
  if (family >= FAMILIES.length || transport > DGRAM)
    throw badHeader(`unknown family or transport 0x${byte.toString(16)}`);
  return transport === UNSPEC ? undefined : FAMILIES[family];
}
