// The binding of native/relay.c.
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import koffi from 'koffi';
import { native } from '../ffi/libc';
import { SIZEOF_SIGINFO_T } from './info';

export interface NativeHandler {
  /** Installs the handler over the current one, and returns the slot that it fills. */
  install(number: number): Int32Array;
  share(number: number, shared: boolean): void;
  /** Makes every other thread block a real-time signal. */
  fence(number: number): void;
  remove(number: number): void;
}

let loaded: NativeHandler | undefined;

/** Loads the library on first use, so that a program with no signals does not need it. */
export function nativeHandler(): NativeHandler {
  return (loaded ??= bind(open()));
}

function open(): ReturnType<typeof koffi.load> {
  // A bundler that emits CommonJS leaves import.meta empty.
  const base = (import.meta as Partial<ImportMeta>).url;
  const file = `native/relay-${process.arch}.so`;
  const path = base === undefined ? `${__dirname}/${file}` : fileURLToPath(new URL(file, base));
  try {
    return koffi.load(path);
  } catch (cause) {
    const remedy = `mark pselect as external in your bundler, or copy its dist/${file} to that path. If the package has no such file, it was packed with no compiler for ${process.arch}: pack it again here`;
    const error = new Error(`cannot load the signal relay ${path}: ${remedy}`, { cause });
    throw Object.assign(error, { code: 'ERR_RELAY_MISSING', path });
  }
}

function bind(library: ReturnType<typeof koffi.load>): NativeHandler {
  type Call = (number: number, argument: number) => void;
  const install = native<(number: number) => unknown>('void *relay_install(int)', library);
  const share = native<Call>('void relay_share(int, int)', library);
  const fence = native<Call>('void relay_fence(int, int)', library);
  // Older V8s abort if two ArrayBuffers lie over the same memory, so each view is made once.
  const slots: Int32Array[] = [];
  return {
    install(number) {
      const slot = install(number);
      return (slots[number] ??= new Int32Array(koffi.view(slot, SIZEOF_SIGINFO_T)));
    },
    share: (number, shared) => share(number, Number(shared)),
    fence: (number) => forEachOtherThread((thread) => fence(number, thread)),
    remove: native('void relay_remove(int)', library),
  };
}

/** Lists again until nothing is new, since a thread may start another meanwhile. */
function forEachOtherThread(visit: (thread: number) => void): void {
  const seen = new Set([process.pid]);
  for (let known = 0; known < seen.size;) {
    known = seen.size;
    for (const thread of readdirSync('/proc/self/task').map(Number)) {
      if (!seen.has(thread)) visit(thread);
      seen.add(thread);
    }
  }
}
