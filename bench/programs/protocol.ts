// Just enough HTTP for wrk. Each small request arrives as one chunk, so no server parses anything.

export type Work = 'reply' | 'close' | 'download' | 'upload';

export const REPLY = Buffer.from('HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok');
export const LAST_REPLY = Buffer.from(
  'HTTP/1.1 200 OK\r\nContent-Length: 2\r\nConnection: close\r\n\r\nok',
);

export const BLOCK = Buffer.alloc(64 * 1024, 'x');
export const BLOCKS = 64;
export const DOWNLOAD_HEAD = Buffer.from(
  `HTTP/1.1 200 OK\r\nContent-Length: ${BLOCKS * BLOCK.length}\r\n\r\n`,
);

/** The last byte of an upload. */
export const UPLOAD_END = '$'.charCodeAt(0);

/** What `Connection` and `net.Socket` have in common, so that both run the same handlers. */
interface Peer {
  on(event: 'data', listener: (chunk: Buffer) => void): unknown;
  on(event: 'drain', listener: () => void): unknown;
  write(data: Buffer): boolean;
  end(data: Buffer): unknown;
}

export const HANDLERS: Record<Work, (peer: Peer) => void> = {
  reply(peer) {
    peer.on('data', () => peer.write(REPLY));
  },
  close(peer) {
    peer.on('data', () => peer.end(LAST_REPLY));
  },
  download(peer) {
    let left = 0;
    const pump = (): void => {
      while (left > 0 && (left--, peer.write(BLOCK)));
    };
    peer.on('drain', pump);
    peer.on('data', () => {
      left = BLOCKS;
      peer.write(DOWNLOAD_HEAD);
      pump();
    });
  },
  upload(peer) {
    peer.on('data', (chunk) => chunk.at(-1) === UPLOAD_END && peer.write(REPLY));
  },
};

/** Prints the port, answers each line of stdin with the memory in use, and exits at its end. */
export function announce(port: number | undefined): void {
  console.log(port);
  process.stdin
    .on('end', () => process.exit())
    .on('data', () => {
      globalThis.gc?.();
      globalThis.gc?.();
      console.log(JSON.stringify(process.memoryUsage()));
    });
}
