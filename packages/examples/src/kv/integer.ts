/** A signed 64-bit integer as Redis reads one: no plus sign, spaces or leading zeros. */
export function toInteger(text: string): bigint | undefined {
  if (!/^(0|-?[1-9]\d{0,18})$/.test(text)) return undefined;
  const value = BigInt(text);
  return fits(value) ? value : undefined;
}

export function fits(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}
