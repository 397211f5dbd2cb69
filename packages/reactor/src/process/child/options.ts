import { isOpen, type Signal, signalNumber } from '@pselect/core';
import {
  checkBoolean,
  checkCString,
  checkFd,
  checkObject,
  type OptionNames,
  outOfRange,
  systemError,
  type TerminalSize,
  warnOfUnknown,
  wrongType,
} from '@pselect/core/internal';
import { constants } from 'node:os';
import { type AbortOptions, abortSignalOf } from '../../async/abort';
import { checkSize, SIZE_OPTIONS } from '../../io/terminal/arguments';

const MODES: readonly Stdio[] = ['pipe', 'socket', 'inherit', 'ignore'];

/** What one of a child's fds is. A number is an fd of ours, which stays ours to close. */
export type Stdio = 'pipe' | 'socket' | 'inherit' | 'ignore' | number;

/** The size that a child's terminal starts with. */
export interface PtyOptions {
  /** @default 24 */
  readonly rows?: number | undefined;
  /** @default 80 */
  readonly columns?: number | undefined;
}

/** Options of `spawn`. */
export interface SpawnOptions {
  /**
   * An entry for each of the child's fds from 0 up, or one word for the first three. With `pty`,
   * those of the first three that are left out are the terminal.
   * @default 'pipe'
   */
  readonly stdio?: Exclude<Stdio, number> | readonly Stdio[] | undefined;
  /**
   * The whole environment. Its `PATH` is the one that is searched.
   * @default process.env
   */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The child's working directory. The default is ours. */
  readonly cwd?: string | undefined;
  /** The name that the program sees for itself. The default is the command. */
  readonly argv0?: string | undefined;
  /**
   * Gives the child its own session and process group, and lets it outlive `reactor.close()`.
   * @default false
   */
  readonly detached?: boolean | undefined;
  /**
   * Makes the child lead a process group, all of which `kill()`, a shutdown and `reactor.close()`
   * reach.
   * @default false
   */
  readonly group?: boolean | undefined;
  /**
   * Gives the child a session with a new controlling terminal, whose other side is `child.pty`.
   * `TERM` is `xterm-256color`, unless the environment has one.
   * @default false
   */
  readonly pty?: boolean | PtyOptions | undefined;
  /** Sends the child `killSignal` when it fires. */
  readonly signal?: AbortOptions['signal'];
  /** @default 'SIGTERM' */
  readonly killSignal?: Signal | undefined;
}

const SPAWN_OPTIONS: OptionNames<SpawnOptions> = {
  stdio: true,
  env: true,
  cwd: true,
  argv0: true,
  detached: true,
  group: true,
  pty: true,
  signal: true,
  killSignal: true,
};

type Environment = NonNullable<SpawnOptions['env']>;

/** The checked arguments of `spawn`, with their defaults. */
export interface Plan {
  readonly command: string;
  readonly argv: readonly string[];
  readonly envp: readonly string[];
  readonly searchPath: string | undefined;
  readonly cwd: string | undefined;
  readonly stdio: readonly (Exclude<Stdio, 'inherit'> | 'pty')[];
  readonly detached: boolean;
  readonly group: boolean;
  readonly pty: TerminalSize | undefined;
  readonly signal: AbortSignal | undefined;
  readonly killSignal: Signal;
}

export function toPlan(command: string, args: readonly string[], options: SpawnOptions): Plan {
  checkCString('command', command);
  if (command === '') throw outOfRange('command', "a program's name or path", command);
  if (!isList(args)) throw wrongType('args', 'an array of strings', args);
  for (const [index, arg] of args.entries()) checkCString(`args[${index}]`, arg);

  const signal = abortSignalOf(options);
  const { env = process.env, cwd, argv0 = command, stdio = [] } = options;
  const { detached = false, group = false, killSignal = 'SIGTERM' } = options;
  if (cwd !== undefined) checkCString('cwd', cwd);
  checkCString('argv0', argv0);
  checkBoolean('detached', detached);
  checkBoolean('group', group);
  checkObject('env', env);
  const pty = toPtySize(options.pty);
  signalNumber(killSignal);
  refuseUnsupported(options);
  warnOfUnknown('spawn', options, SPAWN_OPTIONS);
  return {
    command,
    argv: [argv0, ...args],
    envp: toEnvp(pty ? forTerminal(env) : env),
    searchPath: env.PATH,
    cwd,
    stdio: toStdio(stdio, pty ? 'pty' : 'pipe'),
    detached,
    group,
    pty,
    signal,
    killSignal,
  };
}

/** `Array.isArray`, without its loss of the element type. */
export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

/** To pass over these options of Node's would run something else, or longer, or with more rights.  */
function refuseUnsupported(options: object): void {
  const { shell, timeout, uid, gid } = options as Record<string, unknown>;
  if (shell) throw outOfRange('shell', "left out; spawn 'sh' with ['-c', script] instead", shell);
  if (timeout)
    throw outOfRange('timeout', 'left out; give signal: AbortSignal.timeout(ms)', timeout);
  if ((uid ?? gid) !== undefined) {
    throw outOfRange('uid and gid', "left out; spawn 'setpriv' to change user", { uid, gid });
  }
}

function toPtySize(pty: SpawnOptions['pty'] = false): TerminalSize | undefined {
  if (pty === false) return undefined;
  if (pty !== true) checkObject('pty', pty);
  warnOfUnknown("spawn's pty", pty, SIZE_OPTIONS);
  const { rows = 24, columns = 80 } = pty === true ? {} : pty;
  checkSize('pty', { rows, columns });
  return { rows, columns };
}

function forTerminal(env: Environment): Environment {
  // Our own terminal's size would override the new one's.
  const sizes = env === process.env && { LINES: undefined, COLUMNS: undefined };
  return { ...env, ...sizes, ...(!env.TERM && { TERM: 'xterm-256color' }) };
}

function toEnvp(env: Environment): string[] {
  return Object.entries(env).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (/[=\0]/.test(name)) throw outOfRange('a name in env', "free of '=' and NUL", name);
    checkCString(`env.${name}`, value);
    return `${name}=${value}`;
  });
}

function toStdio(stdio: NonNullable<SpawnOptions['stdio']>, usual: 'pipe' | 'pty'): Plan['stdio'] {
  if (typeof stdio === 'string') return toStdio([stdio, stdio, stdio], usual);
  if (!isList(stdio)) throw wrongType('stdio', "an array, or a word such as 'inherit'", stdio);
  return Array.from({ length: Math.max(3, stdio.length) }, (_, index) => {
    const name = `stdio[${index}]`;
    const entry = stdio[index] ?? undefined;
    if (entry === undefined) return index < 3 ? usual : 'ignore';
    if (typeof entry !== 'number' && !MODES.includes(entry)) {
      throw wrongType(name, "'pipe', 'socket', 'inherit', 'ignore' or an fd", entry);
    }
    const source = entry === 'inherit' ? index : entry;
    if (typeof source === 'number') checkOpen(name, source);
    return source;
  });
}

/** Checked before any pipe is opened, since a pipe could take a closed fd's number. */
function checkOpen(name: string, fd: number): void {
  checkFd(fd, name);
  if (isOpen(fd)) return;
  throw systemError(constants.errno.EBADF, 'spawn', { fd, reason: `${name} is not open` });
}
