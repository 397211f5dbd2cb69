// Random bytes that carry their own checksum.
import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';

const CHECKSUM_BYTES = 32;

const checksum = (body: Buffer): Buffer => createHash('sha256').update(body).digest();

export function makePayload(size: number): Buffer {
  const body = randomBytes(size);
  return Buffer.concat([checksum(body), body]);
}

export function checkPayload(payload: Buffer): void {
  const sum = checksum(payload.subarray(CHECKSUM_BYTES));
  assert(sum.equals(payload.subarray(0, CHECKSUM_BYTES)), 'a payload fails its checksum');
}

export function checkEcho(echo: Buffer, sent: Buffer): void {
  assert(echo.equals(sent), `the ${echo.length} bytes echoed are not the ${sent.length} sent`);
}
