import { EventEmitter } from 'eventemitter3';
import { checkFunction } from '@pselect/core/internal';
import { isThenable } from '../loop/invoker';

type Name<Events extends object> = EventEmitter.EventNames<Events>;

type Callback = ((...args: unknown[]) => unknown) & { original?: Callback };

/**
 * An emitter that is told of new listeners, so that it produces nothing before someone listens, and
 * of the promises that they return, which eventemitter3 would drop.
 */
export abstract class DemandEmitter<Events extends object> extends EventEmitter<Events> {
  override on<Event extends Name<Events>>(
    event: Event,
    listener: EventEmitter.EventListener<Events, Event>,
    context?: unknown,
  ): this {
    super.on(event, this.#observed(listener), context);
    this.listenerAdded?.(event);
    return this;
  }

  override once<Event extends Name<Events>>(
    event: Event,
    listener: EventEmitter.EventListener<Events, Event>,
    context?: unknown,
  ): this {
    super.once(event, this.#observed(listener), context);
    this.listenerAdded?.(event);
    return this;
  }

  override addListener<Event extends Name<Events>>(
    event: Event,
    listener: EventEmitter.EventListener<Events, Event>,
    context?: unknown,
  ): this {
    return this.on(event, listener, context);
  }

  override removeListener<Event extends Name<Events>>(
    event: Event,
    listener?: EventEmitter.EventListener<Events, Event>,
    context?: unknown,
    once?: boolean,
  ): this {
    if (!listener) return super.removeListener(event);
    for (const added of super.listeners(event)) {
      if ((added as Callback).original === listener)
        super.removeListener(event, added, context, once);
    }
    return this;
  }

  override off<Event extends Name<Events>>(
    event: Event,
    listener?: EventEmitter.EventListener<Events, Event>,
    context?: unknown,
    once?: boolean,
  ): this {
    return this.removeListener(event, listener, context, once);
  }

  override listeners<Event extends Name<Events>>(
    event: Event,
  ): EventEmitter.EventListener<Events, Event>[] {
    return super.listeners(event).map((added) => (added as Callback).original as typeof added);
  }

  protected listenerAdded?(event: Name<Events>): void;

  /** Takes an async listener's promise, with the first argument of its event. */
  protected follow?(work: PromiseLike<unknown>, subject: unknown): void;

  #observed<Listener>(listener: Listener): Listener {
    const original = listener as Callback;
    checkFunction('listener', original);
    const follow = (work: PromiseLike<unknown>, subject: unknown): void =>
      this.follow?.(work, subject);
    function observer(this: unknown, ...args: unknown[]): void {
      const result = original.apply(this, args);
      if (isThenable(result)) follow(result, args[0]);
    }
    observer.original = original;
    return observer as Listener;
  }
}
