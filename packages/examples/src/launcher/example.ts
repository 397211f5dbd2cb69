// What an example tells the launcher about itself.
import { isIP } from 'node:net';

export type OptionValue = string | number | boolean;

/** A `--name` option. It has the type of its default, and a boolean one takes no value. */
export interface Option<Value = OptionValue> {
  readonly default: Value;
  readonly help: string;
  /** Completes "--name must be ...", for a value that `accepts` refuses. */
  readonly rule?: string;
  accepts?(value: Value): boolean;
}

export interface Example<Values = Record<string, OptionValue>> {
  /** One line for `--list`. */
  readonly summary: string;
  readonly options: { readonly [Name in keyof Values]: Option<Values[Name]> };
  /** Words after the options, such as `-- COMMAND [ARG...]`. Refused unless declared here. */
  readonly operands?: { readonly usage: string; readonly required?: boolean };
  run(options: Values, operands: string[]): Promise<void> | void;
}

/** Gives `run` the types of its options. */
export function defineExample<Values>(example: Example<Values>): Example<Values> {
  return example;
}

/** Ends an example with its message alone and status 1, as a failed system call does. */
export class Failure extends Error {}

/** Ends an example with its message, a pointer to `--help`, and status 2. */
export class UsageError extends Error {}

/** The rule of an option that takes a whole number. */
export function integer(min: number, max: number): Pick<Option<number>, 'rule' | 'accepts'> {
  return {
    rule: `an integer from ${min} to ${max}`,
    accepts: (value) => Number.isInteger(value) && value >= min && value <= max,
  };
}

/** `--host` and `--port`, which every server takes. */
export function addressOptions(port: number): { host: Option<string>; port: Option<number> } {
  return {
    host: {
      default: '127.0.0.1',
      help: 'the address to listen on',
      rule: 'an IPv4 or IPv6 address',
      accepts: (host) => isIP(host.split('%')[0]!) !== 0,
    },
    port: { default: port, help: 'the port; 0 picks a free one', ...integer(0, 65535) },
  };
}
