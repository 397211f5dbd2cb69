import type { Handler } from '../handle';

/** A handler that only calls someone else's, and says whose for those who look at the loop. */
export interface Labelled {
  label?: string;
  /** Where the work was first asked for, if its handles are replaced as it goes on. */
  origin?: Error;
}

export function nameOf(handler: Handler<never> & Labelled): string {
  return handler.label ?? handler.name;
}
