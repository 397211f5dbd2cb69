import { EventEmitter } from 'eventemitter3';

type Name<Events extends object> = EventEmitter.EventNames<Events>;

/** An emitter that is told of new listeners, so that it produces nothing before someone listens. */
export abstract class DemandEmitter<Events extends object> extends EventEmitter<Events> {
  override on<Event extends Name<Events>>(
    event: Event,
    listener: EventEmitter.EventListener<Events, Event>,
    context?: unknown,
  ): this {
    super.on(event, listener, context);
    this.listenerAdded(event);
    return this;
  }

  override once<Event extends Name<Events>>(
    event: Event,
    listener: EventEmitter.EventListener<Events, Event>,
    context?: unknown,
  ): this {
    super.once(event, listener, context);
    this.listenerAdded(event);
    return this;
  }

  override addListener<Event extends Name<Events>>(
    event: Event,
    listener: EventEmitter.EventListener<Events, Event>,
    context?: unknown,
  ): this {
    return this.on(event, listener, context);
  }

  protected abstract listenerAdded(event: Name<Events>): void;
}
