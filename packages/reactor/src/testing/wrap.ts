export type Method<This> = (this: This, ...args: unknown[]) => unknown;

/** Puts `around` in the way of a method, which keeps its name and properties. */
export function wrap<This>(
  owner: object,
  name: string,
  around: (self: This, args: unknown[], original: Method<This>) => unknown,
): void {
  const original = Reflect.get(owner, name) as Method<This> | undefined;
  if (typeof original !== 'function') return;
  const apply = (_: unknown, self: This, args: unknown[]): unknown => around(self, args, original);
  Reflect.set(owner, name, new Proxy(original, { apply }));
}
