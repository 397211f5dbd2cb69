import { constants, type FileHandle, open, realpath } from 'node:fs/promises';
import { join } from 'node:path';

/** Opens a regular file, unless the path or a link leads out of the folder. */
export async function openWithin(
  root: string,
  path: string,
): Promise<{ file: FileHandle; size: number } | undefined> {
  const isWithin = async (name: string): Promise<boolean> =>
    (await realpath(name)).startsWith(join(root, '/'));
  let file: FileHandle | undefined;
  try {
    if (!(await isWithin(join(root, path)))) return undefined;
    // Opening a FIFO would wait for a writer.
    file = await open(join(root, path), constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = await file.stat();
    // A link may have been swapped in since the first look.
    if (stats.isFile() && (await isWithin(`/proc/self/fd/${file.fd}`)))
      return { file, size: stats.size };
  } catch {
    // Whatever the cause, the client learns only that there is no such file.
  }
  await file?.close();
  return undefined;
}
