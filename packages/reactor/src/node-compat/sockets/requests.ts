import type { Reactor } from '../../loop';
import { unscoped } from '../../async/scope';
import { CallbackScope } from '../callback-scope';
import type { Request, Status } from '../internals/bindings';

/** A request that has been accepted, and the context in which to complete it. */
export class Pending {
  readonly request: Request;
  readonly #scope = new CallbackScope('PSELECT_REQUEST', { requireManualDestroy: true });

  constructor(request: Request) {
    this.request = request;
  }

  complete(status: Status, ...details: unknown[]): void {
    const { oncomplete } = this.request;
    try {
      if (oncomplete) this.#scope.enter(oncomplete, this.request, status, ...details);
    } finally {
      this.release();
    }
  }

  /** Tells async hooks that it is no longer pending here. */
  release(): void {
    this.#scope.emitDestroy();
  }

  /** Node never expects an outcome during the call that made the request. */
  completeSoon(reactor: Reactor, status: Status, ...details: unknown[]): void {
    reactor.defer(unscoped(() => this.complete(status, ...details)));
  }
}
