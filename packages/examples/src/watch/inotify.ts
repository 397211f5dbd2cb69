// An event source of your own: bind the system calls with koffi, and give the fd to the reactor.
import { getSystemErrorMap } from 'node:util';
import koffi from 'koffi';
import type { Reactor } from 'pselect';
import { close, O_NONBLOCK, read } from 'pselect/core';

const libc = koffi.load(null);
const init = libc.func('int inotify_init1(int)') as (flags: number) => number;
const addWatch = libc.func('int inotify_add_watch(int, const char *, uint32_t)') as (
  fd: number,
  path: string,
  mask: number,
) => number;

const IN_CLOEXEC = 0o2000000;
const IN_ONLYDIR = 0x1000000;
const KINDS = [
  [0x8, 'written'], // IN_CLOSE_WRITE
  [0x40, 'moved out'], // IN_MOVED_FROM
  [0x80, 'moved in'], // IN_MOVED_TO
  [0x100, 'created'], // IN_CREATE
  [0x200, 'deleted'], // IN_DELETE
  [0x4000, 'overflow'], // IN_Q_OVERFLOW: the kernel has dropped events
  [0x8000, 'gone'], // IN_IGNORED: the directory was deleted or unmounted
] as const;

/** struct inotify_event { int wd; uint32_t mask, cookie, len; char name[]; } */
const [MASK, LEN, NAME] = [4, 12, 16];

export interface Change {
  readonly kind: (typeof KINDS)[number][1];
  readonly name: string;
}

/** Reports changes to a directory's entries. Returns a function that stops it. */
export function watchDirectory(
  reactor: Reactor,
  path: string,
  onChange: (change: Change) => void,
): () => void {
  const fd = init(O_NONBLOCK | IN_CLOEXEC);
  if (fd < 0) throw lastError('inotify_init1', path);
  const mask = KINDS.reduce((all, [bit]) => all | bit, IN_ONLYDIR);
  if (addWatch(fd, path, mask) < 0) {
    const error = lastError('inotify_add_watch', path);
    close(fd);
    throw error;
  }

  // One read a turn is enough: the reactor calls again for as long as more is waiting.
  const buffer = Buffer.alloc(16 * 1024);
  const watcher = reactor.onReadable(fd, () => {
    for (const change of decode(buffer, read(fd, buffer))) {
      if (!watcher.closed) onChange(change);
    }
  });
  return () => {
    if (watcher.closed) return;
    watcher.close();
    close(fd);
  };
}

function* decode(buffer: Buffer, length: number): Generator<Change> {
  for (let at = 0, end; at < length; at = end) {
    end = at + NAME + buffer.readUInt32LE(at + LEN);
    const mask = buffer.readUInt32LE(at + MASK);
    const name = buffer.toString('utf8', at + NAME, end).replace(/\0+$/, '');
    for (const [bit, kind] of KINDS) if (mask & bit) yield { kind, name };
  }
}

/** Call it at once, before another call overwrites errno. */
function lastError(syscall: string, path: string): Error {
  const errno = -koffi.errno();
  const [code, text] = getSystemErrorMap().get(errno) ?? ['UNKNOWN', `errno ${-errno}`];
  return Object.assign(new Error(`${syscall} ${code} ${path}: ${text}`), { code, errno, syscall });
}
