// Finds fds that a test leaves open in Jest's own process.
import { readdirSync, readlinkSync } from 'node:fs';

function openFds(kind) {
  return readdirSync('/proc/self/fd').flatMap((fd) => {
    try {
      const target = readlinkSync(`/proc/self/fd/${fd}`);
      return kind.test(target) ? [`${fd} ${target}`] : [];
    } catch {
      return [];
    }
  });
}

/**
 * Returns a function that lists the fds opened since this call and still open. Older ones may close
 * at any time, as an earlier test's child dies, and Jest's own files come and go.
 */
export function trackFds(kind = /^(socket:|pipe:|anon_inode:|\/dev\/)/) {
  const before = new Set(openFds(kind));
  return () => openFds(kind).filter((fd) => !before.has(fd));
}
