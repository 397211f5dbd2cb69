import type { Reactor } from '../../loop';
import { LONGEST_DELAY_MS, type Source } from './plan';

/** Passes a datagram on as usual, late, both or neither. */
export function withLoss(
  reactor: Reactor,
  source: Source,
  usual: () => void,
  late: () => void,
): void {
  const fate = source.draw('loss')?.pick(['dropped', 'repeated', 'overtaken'] as const);
  if (fate === 'repeated' || fate === 'overtaken') reactor.setTimeout(late, LONGEST_DELAY_MS);
  if (fate === undefined || fate === 'repeated') usual();
}

/** The way in of one of Node's UDP sockets. Only `loss` changes the order. */
export class DatagramPath {
  /** Deliveries that wait for the first of them. */
  readonly #late: (() => void)[] = [];
  readonly #reactor: Reactor;
  readonly #source: Source;

  constructor(reactor: Reactor, source: Source) {
    this.#reactor = reactor;
    this.#source = source;
  }

  /** @param deliver Is called any number of times, perhaps after the socket has closed. */
  arrive(deliver: () => void): void {
    withLoss(this.#reactor, this.#source, () => this.#inOrder(deliver), deliver);
  }

  #inOrder(deliver: () => void): void {
    if (this.#late.length > 0) {
      this.#late.push(deliver);
      return;
    }
    const wait = this.#source.wait('delay');
    if (wait === 0) {
      deliver();
      return;
    }
    this.#late.push(deliver);
    this.#reactor.setTimeout(() => {
      for (const each of this.#late.splice(0)) this.#reactor.defer(each);
    }, wait);
  }
}
