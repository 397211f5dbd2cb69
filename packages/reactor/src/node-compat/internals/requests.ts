import type { Reactor } from '../../loop/reactor';
import { CallbackScope } from '../callback-scope';
import type { Request, Status } from './bindings';

/** A request that has been accepted, and the context in which to complete it. */
export class Pending {
  readonly request: Request;
  readonly #scope = new CallbackScope('PSELECT_REQUEST');

  constructor(request: Request) {
    this.request = request;
  }

  complete(status: Status, ...details: unknown[]): void {
    const { oncomplete } = this.request;
    if (oncomplete) this.#scope.enter(oncomplete, this.request, status, ...details);
  }

  /** Node never expects an outcome during the call that made the request. */
  completeSoon(reactor: Reactor, status: Status, ...details: unknown[]): void {
    reactor.defer(() => this.complete(status, ...details));
  }
}
