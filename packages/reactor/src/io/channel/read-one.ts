import { abortError, type AbortOptions, abortSignalOf, deputyOf } from '../../async/abort';
import type { Format } from '../reading/format';
import type { Input, Read } from './input';

/** The next item, or `null` at the end. A bad argument rejects, like any other failure. */
export function readOne<Item>(
  input: Input,
  options: AbortOptions,
  makeFormat: () => Format<Item>,
): Promise<Item | null> {
  return new Promise((resolve, reject) => {
    const signal = abortSignalOf(options);
    const format = makeFormat();
    const item = input.takeNow(format, false);
    if (item === undefined) new AbortableRead(input, format, signal, resolve, reject).wait();
    else resolve(item);
  });
}

/** A read that waits until it is served, or its signal fires. */
export class AbortableRead<Item> implements Read<Item> {
  previous: Read | undefined;
  next: Read | undefined;

  constructor(
    private readonly input: Input,
    readonly format: Format<Item>,
    private readonly signal: AbortSignal | undefined,
    private readonly onItem: (item: Item | null) => void,
    private readonly onError: (error: unknown, gaveUp?: true) => void,
  ) {}

  wait(): this {
    this.input.wait(this);
    if (this.signal) deputyOf(this.signal).addEventListener('abort', this);
    return this;
  }

  resolve(item: Item | null): void {
    if (this.signal) deputyOf(this.signal).removeEventListener('abort', this);
    this.onItem(item);
  }

  reject(error: unknown, gaveUp?: true): void {
    if (this.signal) deputyOf(this.signal).removeEventListener('abort', this);
    this.onError(error, gaveUp);
  }

  timeOut(error: Error): void {
    this.reject(error, true);
  }

  /** Gives it the end, if it is still waiting. */
  cancel(): void {
    if (this.input.withdraw(this)) this.resolve(null);
  }

  /** The signal has fired. One that fires while the item is being handed over is too late. */
  handleEvent(): void {
    if (this.input.withdraw(this)) this.reject(abortError(this.signal!), true);
  }
}
