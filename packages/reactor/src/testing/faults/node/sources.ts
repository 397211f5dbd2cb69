// Names an unchanged program's sockets and calls by the line that made them.
import { appendFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Reactor } from '../../../loop';
import type { FaultName } from '../names';
import type { Plan, Source } from '../plan';

/** A line of the log that `explore` reads. */
export interface Disturbance {
  readonly fault: FaultName;
  readonly what: string;
  readonly where: string | undefined;
}

/** A test may replace it. */
const append = appendFileSync;
const OUR_FOLDER = new URL('.', import.meta.url).href;
const PLACE = /(?:\(|at )(?:async )?((?:file:\/\/)?\/.*:\d+):\d+\)?$/;

export class Sources {
  readonly reactor: Reactor;
  readonly #plan: Plan;
  readonly #log: string | undefined;

  constructor(reactor: Reactor, plan: Plan, log: string | undefined) {
    this.reactor = reactor;
    this.#plan = plan;
    this.#log = log;
  }

  add(what: string, where: string | undefined): Source {
    // Without the line's number, a replay survives an edit further up in the file.
    const file = basename(where ?? '').replace(/:\d+$/, '');
    return this.#plan.source(`${what} ${file}`, (fault) => this.#note({ fault, what, where }));
  }

  #note(disturbance: Disturbance): void {
    try {
      if (this.#log) append(this.#log, `${JSON.stringify(disturbance)}\n`);
    } catch {
      // The program may have dropped its privileges or used up its fds, and must not fail for us.
    }
  }
}

/** The caller's stack, a line for each frame. */
export function frames(): string[] {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only put back
  const { stackTraceLimit, prepareStackTrace } = Error;
  Object.assign(Error, { stackTraceLimit: 40, prepareStackTrace: undefined });
  const { stack = '' } = new Error();
  Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  return stack.split('\n').filter((line) => line.includes(' at ') && !line.includes(OUR_FOLDER));
}

/** The nearest `file:line` of the program's own, or else of one of its packages. */
export function callSite(stack = frames()): string | undefined {
  const places = stack.flatMap((line) => PLACE.exec(line)?.[1] ?? []);
  const place = places.find((each) => !each.includes('/node_modules/')) ?? places[0];
  return place?.startsWith('file:') ? decodeURIComponent(place.slice('file://'.length)) : place;
}
