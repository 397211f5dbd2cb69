// Which address a datagram came to, and which one it goes from.
import { decodeIpv4, decodeIpv6, encodeHost } from './address';
import { encodeControl, payloads } from './control';
import { IPPROTO_IP, IPPROTO_IPV6 } from './options';
import { recentZoneName } from './zones';

export const IP_PKTINFO = 8;
export const IPV6_RECVPKTINFO = 49;
const IPV6_PKTINFO = 50;

const SIZEOF_IN_PKTINFO = 12;
const IPI_IFINDEX = 0;
const IPI_SPEC_DST = 4;
const IPI_ADDR = 8;
const SIZEOF_IN6_PKTINFO = 20;
const IPI6_ADDR = 0;
const IPI6_IFINDEX = 16;

export interface PacketInfo {
  /** The destination in the packet's header. */
  readonly host: string;
  readonly interface: string;
  /** The address to answer from. Undefined leaves it to the kernel. */
  readonly replyFrom: string | undefined;
}

/** A dual-stack socket gets both kinds for an IPv4 packet. Only IPv4's says where to answer from. */
export function decodePacketInfo(control: Buffer, size: number): PacketInfo | undefined {
  const [v4] = payloads(control, size, IPPROTO_IP, IP_PKTINFO);
  const [v6] = payloads(control, size, IPPROTO_IPV6, IPV6_PKTINFO);
  const replyFrom = v4 && decodeIpv4(v4, IPI_SPEC_DST);
  if (!v6) {
    if (!v4) return undefined;
    const name = recentZoneName(v4.readUInt32LE(IPI_IFINDEX));
    return { host: decodeIpv4(v4, IPI_ADDR), interface: name, replyFrom };
  }
  const index = v6.readUInt32LE(IPI6_IFINDEX);
  const isLinkLocal = (v6.readUInt16BE(IPI6_ADDR) & 0xffc0) === 0xfe80;
  const isGroup = v6[IPI6_ADDR] === 0xff;
  const host = decodeIpv6(v6, IPI6_ADDR, isLinkLocal ? index : 0);
  return {
    host,
    interface: recentZoneName(index),
    replyFrom: replyFrom ?? (isGroup ? undefined : host),
  };
}

/** Names no interface unless the address needs one, since the way back may differ from the way in. */
export function encodeSource(host: string, control: Buffer, at: number): number {
  const { ip, zone } = encodeHost(host);
  if (ip.length === 4) {
    const info = Buffer.alloc(SIZEOF_IN_PKTINFO);
    ip.copy(info, IPI_SPEC_DST);
    return encodeControl(control, at, IPPROTO_IP, IP_PKTINFO, info);
  }
  const info = Buffer.alloc(SIZEOF_IN6_PKTINFO);
  ip.copy(info, IPI6_ADDR);
  info.writeUInt32LE(zone, IPI6_IFINDEX);
  return encodeControl(control, at, IPPROTO_IPV6, IPV6_PKTINFO, info);
}
