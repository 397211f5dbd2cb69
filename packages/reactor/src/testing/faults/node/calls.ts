// Makes the thread pool slow: `fs` and DNS calls complete late.
import dns from 'node:dns';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { isIP } from 'node:net';
import { wrap } from '../../wrap';
import type { Source } from '../plan';
import { callSite, frames, type Sources } from './sources';

/** These begin late instead, so that their effect is late too. None throws for plain arguments. */
const CHANGES = /\.(writeFile|appendFile|rename|copyFile|unlink|rm|mkdir)$/;
const DNS_CALL = /^(lookup|resolve|reverse)/;
const HANDLE_CALLS = ['read', 'readFile', 'write', 'writeFile', 'appendFile', 'stat', 'sync'];

export function disturbCalls(sources: Sources): void {
  const { reactor } = sources;
  const sites = new Map<string, Source>();

  function waitFor(name: string, [first]: unknown[]): number {
    // An address needs no resolver, so the sends of a UDP socket keep their order.
    if (name.endsWith('.lookup') && (!first || isIP(first as string))) return 0;
    const stack = frames();
    // Loading a module makes many calls, one after another.
    if (stack[0]?.includes('node:internal/modules')) return 0;
    const where = callSite(stack);
    const key = `${name} ${where ?? ''}`;
    if (!sites.has(key)) sites.set(key, sources.add(name, where));
    return sites.get(key)!.wait('delay');
  }

  function delayCallback(owner: object, key: string, name: string): void {
    wrap(owner, key, (self, args, call) => {
      const callback = args.at(-1);
      const wait = typeof callback === 'function' ? waitFor(name, args) : 0;
      if (wait === 0) return call.apply(self, args);
      if (beginsLate(name, args))
        return void reactor.setTimeout(() => void call.apply(self, args), wait);
      return call.call(self, ...args.slice(0, -1), function (this: unknown, ...results: unknown[]) {
        reactor.setTimeout(() => void Reflect.apply(callback as () => void, this, results), wait);
      });
    });
  }

  function delayPromise(owner: object, key: string, name: string): void {
    wrap(owner, key, (self, args, call) => {
      const start = (): Promise<unknown> => call.apply(self, args) as Promise<unknown>;
      const wait = waitFor(name, args);
      if (wait === 0) return start();
      return beginsLate(name, args)
        ? reactor.sleep(wait).then(start)
        : start().finally(() => reactor.sleep(wait));
    });
  }

  for (const key of Object.keys(fs).filter((key) => `${key}Sync` in fs)) {
    delayCallback(fs, key, `fs.${key}`);
    // `glob` returns an iterator.
    if (key !== 'glob') delayPromise(fs.promises, key, `fs.promises.${key}`);
  }
  for (const key of Object.keys(dns).filter((key) => DNS_CALL.test(key))) {
    delayCallback(dns, key, `dns.${key}`);
    delayPromise(dns.promises, key, `dns.promises.${key}`);
  }

  // Only a FileHandle leads to its class.
  let hasClass = false;
  wrap(fs.promises, 'open', async (self, args, open) => {
    const handle = await open.apply(self, args);
    const prototype = Object.getPrototypeOf(handle) as object;
    if (!hasClass) for (const key of HANDLE_CALLS) delayPromise(prototype, key, `a file's ${key}`);
    hasClass = true;
    return handle;
  });
  syncBuiltinESMExports();
}

function beginsLate(name: string, args: unknown[]): boolean {
  const isPath = (path: unknown): boolean => typeof path === 'string' && !path.includes('\0');
  const [path, ...rest] = typeof args.at(-1) === 'function' ? args.slice(0, -1) : args;
  if (!CHANGES.test(name) || !isPath(path)) return false;
  if (/(rename|copyFile)$/.test(name)) return rest.length === 1 && isPath(rest[0]);
  if (!name.endsWith('File')) return rest.every(hasOnlySwitches);
  const [data, encoding = 'utf8'] = rest;
  const isData = typeof data === 'string' || data instanceof Uint8Array;
  return isData && Buffer.isEncoding(encoding as string);
}

function hasOnlySwitches(options: unknown): boolean {
  if (typeof options !== 'object' || options === null) return false;
  return Object.entries(options).every(
    ([key, value]) => /^(recursive|force)$/.test(key) && typeof value === 'boolean',
  );
}
