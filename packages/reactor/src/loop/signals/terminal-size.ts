import { isatty } from 'node:tty';

interface Resizable {
  _refreshSize?(): void;
}

/**
 * Updates `columns` and `rows`. Node does so only when its own loop hears SIGWINCH, which may be
 * after our watchers. It emits `'resize'` on a change alone, so that still comes once.
 */
export function refreshTerminalSize(): void {
  // Merely to get a stream that is a pipe would make it non-blocking.
  if (isatty(1)) (process.stdout as Resizable)._refreshSize?.();
  if (isatty(2)) (process.stderr as Resizable)._refreshSize?.();
}
