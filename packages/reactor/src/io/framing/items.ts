// Reads items from a connection. What follows an item goes back to the connection before the user
// sees that item, so leaving a loop loses nothing, and pause() and close() apply to those bytes.
import { wrongType } from '@pselect/core/internal';
import type { Handler } from '../../loop';
import { isThenable } from '../../async/thenable';
import type { Connection } from '../stream/connection';
import { noteFault } from '../faults';
import { followListener } from '../stream/handlers';

/** One way to divide a stream. Both methods throw on bad input. */
export interface Format<Item> {
  /** The first item that a chunk completes. If there is none, it keeps the whole chunk. */
  next(chunk: Buffer): { item: Item; rest: Buffer } | undefined;
  end(): Item[];
}

export function checkConnection(connection: Connection): void {
  if (typeof (connection as Partial<Connection> | null | undefined)?.channel !== 'object') {
    throw wrongType('connection', 'a Connection', connection);
  }
}

export async function* pullItems<Item>(
  connection: Connection,
  format: Format<Item>,
): AsyncGenerator<Item, void, undefined> {
  let last: Item[] | undefined;
  // The connection may close right after 'end', and would then be past failing.
  const onEnd = (): void => void (last = lastItems(connection, format));
  connection.on('end', onEnd);
  try {
    for await (const chunk of connection) {
      if (wasDestroyed(connection)) return;
      const item = firstItem(connection, format, chunk);
      if (item !== undefined) yield item;
    }
    // What our own close() or shutdown cut short is neither an item nor the peer's fault.
    if (connection.channel.cutShort || (!last && connection.channel.input !== 'ended')) return;
    const items = [...(last ?? []), ...format.end()];
    if (connection.error && items.length === 0) throw connection.error;
    yield* items;
  } catch (error) {
    // Bytes that were put back can outlast the connection, which destroy() then leaves alone.
    noteFault(error as Error);
    connection.destroy(error as Error);
    throw connection.error ?? error;
  } finally {
    connection.off('end', onEnd);
  }
}

export function pushItems<Item>(
  connection: Connection,
  format: Format<Item>,
  handler: Handler<Item>,
): void {
  const { reactor, reader } = connection.channel;
  const deliver = (item: Item): void =>
    reactor.call(() => {
      const result = handler(item);
      return isThenable(result) ? followListener(connection.channel, result) : undefined;
    });
  const onData = (first: Buffer): void => {
    for (let chunk: Buffer | null = first; chunk && !wasDestroyed(connection);) {
      try {
        const item = firstItem(connection, format, chunk);
        if (item !== undefined) deliver(item);
      } catch (error) {
        connection
          .off('data', onData)
          .off('end', onEnd)
          .destroy(error as Error);
        return;
      }
      chunk = null;
      if (reader.holdsData && !connection.paused) reader.take((held) => (chunk = held));
    }
  };
  const onEnd = (): void => lastItems(connection, format).forEach(deliver);
  connection.on('data', onData).on('end', onEnd);
}

function firstItem<Item>(
  connection: Connection,
  format: Format<Item>,
  chunk: Buffer,
): Item | undefined {
  const found = format.next(chunk);
  // Connection.unshift would copy the rest of the chunk for every item.
  if (found && found.rest.length > 0) connection.channel.reader.unshift(found.rest);
  return found?.item;
}

function lastItems<Item>(connection: Connection, format: Format<Item>): Item[] {
  if (connection.channel.cutShort) return [];
  try {
    return format.end();
  } catch (error) {
    connection.destroy(error as Error);
    return [];
  }
}

/** Whether the user closed it at once. What arrived before a failure is still to be delivered. */
function wasDestroyed(connection: Connection): boolean {
  return connection.closed && !connection.error && connection.channel.input !== 'ended';
}
