// Who gets a connection's bytes. Each byte leaves the buffer once, in `#take`, by this rule:
//
// 1. Reads get them first, in the order of their calls. A pipeTo or a loop is a series of reads.
// 2. Beside a reader, 'data' listeners only watch: they see each byte once, and it stays for the
//    reader. A pipeTo or a loop sets the pace. Between single reads, a bounded amount is kept.
// 3. A listener or decoder that is added while no read waits takes over, until the next read.
import { codedError } from '../../async/errors';
import { markPeerError } from '../../async/peer-errors';
import { later } from '../fd/later';
import { CHUNKS, type Format, NOTHING } from '../reading/format';
import { InputBuffer } from '../reading/input-buffer';
import type { Events } from './events';
import type { Link } from './link';
import { Mirror } from './mirror';
import { ReadDeadline } from './read-deadline';

/** Why no more input will come. Only at the peer's own end can a last item lack its ending. */
export type InputEnd = 'peer' | 'failure' | 'shutdown' | 'close';

/** A wait for one item. Until it has all of it, the bytes stay the connection's. */
export interface Read<Item = unknown> {
  readonly format: Format<Item>;
  /** Its neighbours in the line, which are the input's to set. */
  previous: Read | undefined;
  next: Read | undefined;
  /** @param item `null` at the end. */
  resolve(item: Item | null): void;
  reject(error: unknown): void;
  /** The read deadline has passed. A read without this method is not bound by it. */
  timeOut?(error: Error): void;
}

/** An attached decoder. */
export interface Follower {
  /** Hands on one item, from what it has seen or, if it may, from the buffer. False if it has none. */
  step(mayTake: boolean): boolean;
  /** Gives it bytes that a pipeTo, a loop or another decoder took. */
  see(bytes: Buffer): void;
}

export abstract class Input {
  readonly link: Link;
  protected readonly events: Events;
  #buffer: InputBuffer | undefined;
  #end: InputEnd | undefined;
  #first: Read | undefined;
  #last: Read | undefined;
  #claims = 0;
  #followers: Follower[] | undefined;
  #pulled = false;
  #scheduled = false;
  /** Whether a read has come since the last listener did. It is `skipped` if too much then went by. */
  #reader: 'absent' | 'present' | 'skipped' = 'absent';
  #mirror: Mirror | undefined;
  #deadline: ReadDeadline | undefined;

  constructor(link: Link, events: Events) {
    this.link = link;
    this.events = events;
  }

  get end(): InputEnd | undefined {
    return this.#end;
  }

  get holdsData(): boolean {
    return this.#buffer?.front !== undefined;
  }

  get heldBytes(): number {
    return this.#buffer?.size ?? 0;
  }

  /** Whether anyone has ever read, as against listened. */
  get pulled(): boolean {
    return this.#pulled;
  }

  get listening(): boolean {
    return this.events.registrations.data !== undefined || this.#followers !== undefined;
  }

  /** Whether a listener or a decoder has yet to get something that is held. */
  get owesListeners(): boolean {
    if (this.#followers && this.holdsData) return true;
    if (!this.events.registrations.data) return false;
    if (this.#reader !== 'present' && this.holdsData) return true;
    return this.#mirror ? !this.#mirror.isCurrent : this.heldBytes > 0;
  }

  /** Whether someone is waiting for more than the buffer has. */
  get hungry(): boolean {
    if (this.#first) return true;
    if (this.#claimed) return false;
    return this.#followers !== undefined || (this.listening && !this.owesListeners);
  }

  /** Once the input has ended: whether {@link serve} has anything left to do. */
  get canDeliver(): boolean {
    if (this.#heldBack) return false;
    if (this.#first) return true;
    return this.#followers ? !(this.#claimed && this.holdsData) : this.owesListeners;
  }

  /**
   * Begins a read. It gives the item, `null` at the end, or `undefined` if the caller must wait.
   * @param heedsPause False for a read that the user has just asked for by name.
   */
  takeNow<Item>(format: Format<Item>, heedsPause: boolean): Item | null | undefined {
    this.beginReading();
    return this.#first || (heedsPause && this.#heldBack) ? undefined : this.#take(format);
  }

  /** Notes that a read is about to come. It throws if the reader has missed bytes. */
  beginReading(): void {
    const watched = this.events.registrations.data !== undefined;
    const skipped = this.#reader === 'skipped' && watched;
    this.#pulled = true;
    this.#reader = 'present';
    if (!watched) this.dropKept();
    if (skipped) throw tooLate();
  }

  wait(read: Read): void {
    read.previous = this.#last;
    if (this.#last) this.#last.next = read;
    else this.#first = read;
    this.#last = read;
    this.demand();
    if (this.#end) this.#serveSoon();
    this.#deadline?.arm();
  }

  setDeadline(delay: number): void {
    (this.#deadline ??= new ReadDeadline(this.link.reactor, () => this.#timeOut())).set(delay);
    if (this.#first) this.#deadline.arm();
    else if (delay === Infinity) this.#deadline.disarm();
  }

  takeDeadlineFrom(old: Input): void {
    this.#deadline = old.#deadline?.redirect(() => this.#timeOut());
    old.#deadline = undefined;
  }

  /** Gives up a read. Returns whether it was waiting. */
  withdraw(read: Read): boolean {
    const wasWaiting = this.#unlink(read);
    // The next one may want less than is held.
    if (wasWaiting && (this.#first || this.listening)) this.wake();
    return wasWaiting;
  }

  /** Counts a pipeTo or a loop that has begun (1) or ended (-1). */
  claim(change: 1 | -1): void {
    if ((this.#claims += change) === 0 && this.listening) this.wake();
  }

  /** A `'data'` listener has been added. */
  listen(): void {
    if (this.#takesOver()) this.#mirror?.handOver();
    // The only listener has seen nothing yet, whatever those before it saw.
    if (this.events.listenerCount('data') === 1) this.#mirror = undefined;
    this.wake();
  }

  follow(follower: Follower): void {
    this.#pulled = true;
    if (this.#takesOver()) this.dropKept();
    this.#followers = [...(this.#followers ?? []), follower];
    this.wake();
  }

  /** Detaches one decoder, or all. */
  unfollow(follower?: Follower): void {
    const rest = follower && this.#followers?.filter((other) => other !== follower);
    this.#followers = rest?.length ? rest : undefined;
  }

  takeFor<Item>(follower: Follower, format: Format<Item>): Item | null | undefined {
    return this.#take(format, undefined, follower);
  }

  /** Forgets the reads of a PROXY header, so that the user's handler starts with a fresh reader. */
  forgetReads(): void {
    this.#pulled = false;
  }

  /** Drops what listeners have had, and was kept only in case a reader came back. */
  dropKept(): void {
    this.#mirror?.dropKept();
  }

  /** Drops what is held. What comes later is delivered as usual. */
  dropHeld(): void {
    this.#buffer = this.#mirror = undefined;
    this.wake();
  }

  unshift(chunk: Buffer): void {
    if (this.#end === 'close') return;
    (this.#buffer ??= new InputBuffer()).unshift(chunk);
    // Listeners that only watch have seen what a reader puts back.
    if (this.#reader === 'present' || this.#mirror?.hasSeenAny) this.#mirror?.taken(-chunk.length);
    this.wake();
  }

  /** Someone may want input now. */
  wake(): void {
    this.demand();
    if (this.holdsData || this.#followers || this.#mirror || (this.#end && this.#first))
      this.#serveSoon();
    this.link.inputMoved();
  }

  /** Hands out what is held. */
  serve(): void {
    if (this.#followers) this.events.scope.runInAsyncScope(this.#serveAll, this);
    else this.#serveAll();
  }

  /** Drops what is held and all that follows. Reads that wait get the end when they are served. */
  discard(cause: 'shutdown' | 'close'): void {
    if (this.#end !== 'close' && (this.#end !== 'peer' || this.holdsData)) this.#end = cause;
    this.#buffer = this.#mirror = undefined;
    this.demand();
  }

  /** Whether the user, or a handshake, has stopped all delivery. */
  protected abstract get suspended(): boolean;

  abstract get piped(): boolean;

  /** Has the fd watched again, since someone may want more. */
  protected abstract demand(): void;

  /** All that can be handed out for now has been. */
  protected abstract served(): void;

  protected isNext(read: Read | undefined): boolean {
    return read !== undefined && this.#first === read;
  }

  protected setEnd(end: 'peer' | 'failure'): void {
    this.#end ??= end;
    // A paused loop goes on waiting for what is held.
    if (!(this.#first && this.#heldBack)) this.#deadline?.disarm();
  }

  /** Takes a chunk that has just been read. */
  protected accept(chunk: Buffer): void {
    const listeners = this.events.registrations.data;
    if (
      listeners &&
      this.#reader !== 'present' &&
      !this.#followers &&
      !this.#mirror &&
      !this.holdsData
    ) {
      this.events.notifyInScope('data', listeners, [chunk]);
      return;
    }
    this.hold(chunk);
    // An empty packet has no byte to be told by.
    if (chunk.length === 0 && this.#reader === 'present') this.events.emit('data', chunk);
    this.serve();
  }

  protected hold(chunk: Buffer): void {
    (this.#buffer ??= new InputBuffer()).push(chunk);
  }

  /** Empties the buffer for a new transport, whose bytes these are. */
  protected surrender(): Buffer[] {
    const chunks: Buffer[] = [];
    this.dropKept();
    while (this.holdsData) chunks.push(this.#buffer!.shift()!);
    return chunks;
  }

  get #claimed(): boolean {
    return this.#claims > 0 && this.#reader === 'present';
  }

  /** A failure overrides a pause, and the end itself is never held back. */
  get #heldBack(): boolean {
    if (!this.suspended) return false;
    return this.#end === undefined || ((this.holdsData || this.owesListeners) && !this.link.error);
  }

  #takesOver(): boolean {
    if (!this.#first && !this.piped) this.#reader = 'absent';
    return this.#reader === 'absent';
  }

  #serveAll(): void {
    while (!this.#heldBack && this.#step());
    this.served();
  }

  /** Returns whether it handed anything out. */
  #step(): boolean {
    const read = this.#first;
    const followers = this.#followers;
    const flows = !read && !this.#claimed;
    for (let i = 0; followers && i < followers.length; i++) {
      if (followers[i]!.step(flows && i === 0)) return true;
    }
    if (read && this.#serveRead(read)) return true;
    if (this.#mirror?.showNext()) return true;
    if (!this.holdsData || !this.events.registrations.data) return false;
    return this.#reader === 'present' || this.#followers ? this.#keep(flows) : this.#flow();
  }

  /** Shows the listeners what stays in the buffer. */
  #keep(unclaimed: boolean): boolean {
    const mirror = this.#catchUp(!unclaimed || this.#followers !== undefined);
    if (mirror.keepsTooMuch && !this.#end) {
      mirror.dropKept();
      this.#reader = 'skipped';
    }
    return mirror.showNext();
  }

  /** Gives the listeners a chunk that is theirs alone. */
  #flow(): true {
    if (this.#mirror?.hasSeenAny) {
      this.#mirror.flowSeen();
    } else {
      const chunk = this.#take(CHUNKS, undefined, null)!;
      this.link.reactor.call(() => this.events.emit('data', chunk));
    }
    return true;
  }

  #catchUp(hasReader: boolean): Mirror {
    const mirror = (this.#mirror ??= new Mirror(this.#buffer!, this.events, this.link.reactor));
    mirror.catchUp(hasReader);
    return mirror;
  }

  #serveRead(read: Read): boolean {
    let item: unknown;
    try {
      item = this.#take(read.format, read);
    } catch (error) {
      if (this.withdraw(read)) read.reject(error);
      return true;
    }
    if (item !== undefined) read.resolve(item);
    return item !== undefined;
  }

  /**
   * The one way out of the buffer.
   * @param read Leaves the line before any listener runs, if it is served.
   * @param flowsTo A decoder, or `null` for the listeners. It is undefined for a read.
   */
  #take<Item>(
    format: Format<Item>,
    read?: Read,
    flowsTo?: Follower | null,
  ): Item | null | undefined {
    const isWatched = this.listening || this.#mirror !== undefined;
    const item = isWatched ? this.#findInView(format, read, flowsTo) : this.#find(format);
    if (item === undefined) return item;
    if (read && !isWatched) this.#unlink(read);
    this.link.inputMoved();
    return item;
  }

  /** Finds an item, and shows its bytes to the listeners and decoders that only watch. */
  #findInView<Item>(
    format: Format<Item>,
    read: Read | undefined,
    flowsTo: Follower | null | undefined,
  ): Item | null | undefined {
    const input = this.#buffer;
    const size = input?.size ?? 0;
    if (flowsTo === null) this.#mirror = undefined;
    else if (size > 0 && this.events.registrations.data) this.#catchUp(true);
    const followers = this.#followers;
    const taken = followers && (flowsTo ? followers.length > 1 : this.#claimed) ? [] : undefined;
    input?.record(taken);
    let item: Item | null | undefined;
    try {
      item = this.#find(format);
    } finally {
      input?.record(undefined);
      this.#mirror?.taken(size - input!.size);
      if (item !== undefined && read) this.#unlink(read);
      if (taken) this.#share(taken, flowsTo);
      while (this.#mirror && !this.#heldBack && this.#mirror.showNext());
    }
    return item;
  }

  #find<Item>(format: Format<Item>): Item | null | undefined {
    const input = this.#buffer;
    const end = this.#end;
    try {
      const item = input?.front || format === NOTHING ? format.take(input!) : undefined;
      if (item !== undefined || end === undefined) return item;
      if (end === 'peer') return (input?.front && format.takeLast(input)) ?? null;
      if (this.link.error) throw this.link.error;
      return null;
    } catch (error) {
      // A frame's `size` is the user's code, and may throw anything.
      const failure = Object(error) === error ? (error as Error) : new Error(String(error));
      markPeerError(failure);
      throw failure;
    }
  }

  #share(taken: Buffer[], taker: Follower | null | undefined): void {
    for (const follower of this.#followers ?? []) {
      for (const bytes of follower === taker ? [] : taken) follower.see(bytes);
    }
    if (!taker) this.#serveSoon();
  }

  #timeOut(): void {
    const waiting: Read[] = [];
    for (let read = this.#first; read; read = read.next) waiting.push(read);
    for (const read of waiting) {
      if (read.timeOut && this.withdraw(read))
        read.timeOut(this.#deadline!.error(read.format.awaited, this.heldBytes));
    }
  }

  #unlink(read: Read): boolean {
    const { previous, next } = read;
    if (!previous && this.#first !== read) return false;
    if (previous) previous.next = next;
    else this.#first = next;
    if (next) next.previous = previous;
    else this.#last = previous;
    read.previous = read.next = undefined;
    return true;
  }

  #serveSoon(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    later(this.link.reactor, () => {
      this.#scheduled = false;
      this.serve();
    });
  }
}

function tooLate(): Error {
  const message =
    "over 1 MiB went to the 'data' listener alone since the last read; read with a loop or pipeTo, or pause() between reads";
  const error = codedError('ERR_INPUT_SKIPPED', message);
  markPeerError(error);
  return error;
}
