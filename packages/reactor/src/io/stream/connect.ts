import { constants } from 'node:os';
import {
  addressFamily,
  close,
  connect as connectFd,
  IPPROTO_TCP,
  setsockopt,
  socket,
  type SocketAddress,
  TCP_NODELAY,
} from '@pselect/core';
import {
  aboutAddress,
  checkDuration,
  checkFunction,
  isSystemError,
  owned,
  systemError,
} from '@pselect/core/internal';
import type { Reactor } from '../../loop/reactor';
import { type AbortOptions, abortSignalOf } from '../../loop/abort';
import { checkReactor } from '../arguments';
import { checkEndpoint, type Endpoint, resolve, socketType, type StreamType } from '../endpoint';
import { type Patience, until } from '../until';
import { Connection } from './connection';
import { type ConnectionOptions, toSettings } from './options';
import { Origin } from './origin';
import { socketTransport } from './transport';

/** No event says when a Unix listener's full backlog has room again. */
const BACKLOG_RETRY_MS = 5;

/** Options of {@link connect}. */
export interface ConnectOptions extends Endpoint, ConnectionOptions, AbortOptions {
  /** @default 'stream' */
  readonly type?: StreamType | undefined;
  /**
   * Milliseconds for the look-up and all attempts together. 0 leaves it to the kernel.
   * @default 30000
   */
  readonly timeout?: number | undefined;
  /** Called with each new socket before it connects, to set options or to bind it. */
  readonly configure?: ((fd: number) => void) | undefined;
}

/**
 * Connects over TCP or a Unix socket. A name's addresses are tried in turn, each with an equal
 * share of the time left. If several fail, the error is an `AggregateError` with the first's `code`.
 */
export async function connect(reactor: Reactor, options: ConnectOptions): Promise<Connection> {
  checkReactor(reactor);
  const signal = abortSignalOf(options);
  const settings = toSettings(options);
  const target = checkEndpoint(options, 1);
  const type = socketType(target, options.type);
  const { timeout = 30_000, configure } = options;
  checkDuration('timeout', timeout);
  if (configure !== undefined) checkFunction('configure', configure);

  const end = reactor.now() + timeout;
  const patience = (address: SocketAddress, shares: number): Patience => ({
    signal,
    deadline:
      timeout === 0
        ? undefined
        : {
            time: reactor.now() + (end - reactor.now()) / shares,
            error: () => systemError(constants.errno.ETIMEDOUT, 'connect', aboutAddress(address)),
          },
  });

  // The continuations below may run outside any handler, where nothing else holds the loop.
  const hold = reactor.hold();
  try {
    const addresses = await resolve(reactor, target, patience(target, 1));
    const errors: Error[] = [];
    for (const [tried, address] of addresses.entries()) {
      let fd: number | undefined;
      try {
        const family = addressFamily(address);
        fd = owned(() => socket(family, type));
        if (address.path === undefined) setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, true);
        configure?.(fd);
        await establish(reactor, fd, address, patience(address, addresses.length - tried));
        return new Connection(
          reactor,
          fd,
          new Origin(socketTransport(family, type), settings, address),
        );
      } catch (error) {
        if (fd !== undefined) close(fd);
        if (!isSystemError(error) || addresses.length === 1) throw error;
        errors.push(error);
      }
    }
    throw Object.assign(
      new AggregateError(errors, errors.map(({ message }) => message).join('; ')),
      errors[0],
    );
  } finally {
    hold.close();
  }
}

async function establish(
  reactor: Reactor,
  fd: number,
  address: SocketAddress,
  patience: Patience,
): Promise<void> {
  if (address.path !== undefined) {
    while (connectFd(fd, address) < 0) {
      await until(reactor, patience, (done) => reactor.setTimeout(done, BACKLOG_RETRY_MS));
    }
    return;
  }
  // On loopback the handshake is over before the first call returns, and a second one says so.
  if (connectFd(fd, address) === 0) return;
  // Readiness may be spurious. Each further call tells how the attempt stands, or throws its failure.
  while (connectFd(fd, address) < 0) {
    await until(reactor, patience, (done: (fd: number) => void) => reactor.onWritable(fd, done));
  }
}
