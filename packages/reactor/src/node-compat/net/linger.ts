import { close } from '@pselect/core';
import { type Resource, resourcesOf } from '../../io/fd/resources';
import type { Reactor } from '../../loop';

/** How long the last bytes wait for a reader. */
const LINGER_MS = 30_000;

/**
 * Sends the last bytes of a socket that the program has closed, and then closes `fd`. Few programs
 * ever come here, so the native API is loaded only now.
 */
export function linger(reactor: Reactor, fd: number, rest: Uint8Array): void {
  const resources = resourcesOf(reactor);
  const loading: Resource = {
    stage: () => 'connections',
    finish: () => handedOver,
    countLosses(losses) {
      losses.connections++;
      losses.unsentBytes += rest.length;
    },
    abandon: () => resources.delete(loading),
  };
  resources.add(loading);
  const handedOver = handOver();

  async function handOver(): Promise<void> {
    const api = await import('../../index').catch((error: unknown) => {
      process.emitWarning(`pselect dropped the end of a response: ${(error as Error).message}`);
    });
    if (resources.delete(loading) && api) {
      const connection = new api.Connection(reactor, fd, { idleTimeout: LINGER_MS });
      connection.write(rest);
      connection.close();
    } else {
      close(fd);
    }
  }
}
