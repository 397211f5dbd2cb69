import { dup, F_SETFL, fcntl, pipe, socketpair } from '@pselect/core';
import { owned } from '@pselect/core/internal';
import { closeAll } from '../../io/fds';
import type { Plan } from './options';

const STDIN = 0;
const STDERR = 2;

/**
 * Opens the pipes and sockets that `stdio` asks for, and calls `start` with the source of each of
 * the child's fds. It returns our ends. Nothing else stays open, nor do they if anything fails.
 */
export function withWiring<Started>(
  stdio: Plan['stdio'],
  start: (sources: (number | null)[]) => Started,
): [started: Started, ourEnds: (number | undefined)[]] {
  const ourEnds = stdio.map((): number | undefined => undefined);
  const lent: number[] = [];
  const lend = (fd: number): number => {
    lent.push(fd);
    return fd;
  };

  const sourceOf = (entry: Plan['stdio'][number], target: number): number | null => {
    if (entry === 'ignore') return null;
    if (typeof entry === 'number') return entry;
    const [ours, theirs] = owned(() => openPair(entry, target));
    ourEnds[target] = ours;
    // Few programs expect EAGAIN. Each end has its own flags, so ours stays non-blocking.
    fcntl(lend(theirs), F_SETFL, 0);
    return theirs;
  };
  // The child fills its fds from 0 up, so a source below its target would be overwritten by then.
  const outOfTheWay = (source: number | null, target: number): number | null =>
    source !== null && source < target && stdio[source] !== source
      ? lend(owned(() => dup(source, target)))
      : source;

  try {
    return [start(stdio.map(sourceOf).map(outOfTheWay)), ourEnds];
  } catch (error) {
    closeAll(ourEnds.filter((fd) => fd !== undefined));
    throw error;
  } finally {
    closeAll(lent);
  }
}

function openPair(kind: 'pipe' | 'socket', target: number): [ours: number, theirs: number] {
  // Past stderr nothing says which way the data goes, so as in Node it may go both ways.
  if (kind === 'socket' || target > STDERR) return socketpair();
  const [readEnd, writeEnd] = pipe();
  return target === STDIN ? [writeEnd, readEnd] : [readEnd, writeEnd];
}
