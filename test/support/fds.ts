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
 * at any time, as an earlier test's child dies. `kind` narrows the list by what an fd links to.
 */
export function trackFds(kind = /./) {
  const before = new Set(openFds(kind));
  return () => openFds(kind).filter((fd) => !before.has(fd));
}
