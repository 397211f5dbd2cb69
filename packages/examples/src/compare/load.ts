import { connect, type Reactor } from 'pselect';
import { Failure } from '../launcher/example';

const REQUEST = Buffer.from('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n');
/** The app's reply has only one closing brace, which is its last byte. */
const END_OF_REPLY = '}'.charCodeAt(0);

/** Asks over one connection, a request at a time, until the deadline. Returns the count of replies. */
export async function askUntil(reactor: Reactor, port: number, deadline: number): Promise<number> {
  const connection = await connect(reactor, { host: '127.0.0.1', port, idleTimeout: 30_000 });
  return new Promise((resolve, reject) => {
    let replies = 0;
    connection.on('close', () => reject(new Failure('the app stopped answering')));
    connection.on('data', (chunk) => {
      if (chunk.at(-1) !== END_OF_REPLY) return;
      replies++;
      if (reactor.now() < deadline) {
        connection.write(REQUEST);
      } else {
        resolve(replies);
        connection.destroy();
      }
    });
    connection.write(REQUEST);
  });
}
