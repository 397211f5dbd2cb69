import { networkInterfaces } from 'node:os';

/** The libuv of Node 20 does not, and its connect fails. */
const GUESSES_ZONE = Number(process.versions.uv.split('.')[1]) > 46;
const WITHOUT_ZONE = /^fe80:[^%]*$/i;

/**
 * libuv connects to a link-local address that has no zone through the first interface with such an
 * address. Node's look-up drops a zone like `br_lan`, so those hosts depend on it.
 */
export function withGuessedZone(host: string): string {
  if (!GUESSES_ZONE || !WITHOUT_ZONE.test(host)) return host;
  try {
    const addresses = Object.values(networkInterfaces()).flat();
    const zone = addresses.find((own) => own && WITHOUT_ZONE.test(own.address))?.scopeid;
    return zone ? `${host}%${zone}` : host;
  } catch {
    // The connect will fail for want of a zone, as libuv's would.
    return host;
  }
}
