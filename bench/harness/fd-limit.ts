import { readFileSync } from 'node:fs';

/** For Node's own fds, a listener and the pipes. */
const SPARE = 100;

/** Whether a process of ours may open this many sockets. A "no" says how to raise the limit. */
export function hasRoomFor(sockets: number, contest: string): boolean {
  // Node has raised the soft limit to the hard one, and its children inherit that.
  const limits = readFileSync('/proc/self/limits', 'utf8');
  const limit = Number(/^Max open files\s+(\d+)/m.exec(limits)![1]);
  const needed = sockets + SPARE;
  if (needed <= limit) return true;
  console.error(
    `"${contest}" is left out: it needs ${needed} fds, and the limit is ${limit}. To raise it: ulimit -n ${needed}`,
  );
  return false;
}
