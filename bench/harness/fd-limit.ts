import { getFdLimit } from 'pselect/core';

/** For Node's own fds, a listener and the pipes. */
const SPARE = 100;

/** Whether a process of ours may open this many sockets. A "no" says how to raise the limit. */
export function hasRoomFor(sockets: number, contest: string): boolean {
  // Node has raised the soft limit to the hard one, and its children inherit that.
  const limit = getFdLimit().soft;
  const needed = sockets + SPARE;
  if (needed <= limit) return true;
  console.error(
    `"${contest}" is left out: it needs ${needed} fds, and the limit is ${limit}. To raise it: ulimit -n ${needed}`,
  );
  return false;
}
