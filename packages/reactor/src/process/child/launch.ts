// Finds the program and starts it, or says what stood in the way.
import { accessSync, constants as fileConstants, existsSync } from 'node:fs';
import { constants } from 'node:os';
import { close, eventfd, type SystemError } from '@pselect/core';
import {
  isSystemError,
  owned,
  pidfdOpen,
  posixSpawn,
  reap,
  systemError,
} from '@pselect/core/internal';
import type { Plan } from './options';

const { EACCES, ENOENT } = constants.errno;

/** Where Node looks when the child's environment has no `PATH`. */
const DEFAULT_PATH = '/usr/bin:/bin';

const NO_SHELL = "it is not a program; a script needs a '#!' line";
const NO_INTERPRETER = "the interpreter or loader that it names is missing; check its '#!' line";

export interface Launched {
  readonly pid: number;
  readonly pidfd: number;
}

export function launch(plan: Plan, fds: readonly (number | null)[]): Launched {
  // Keeping a number free for the pidfd makes the fd limit show before the program has run.
  const reserved = owned(eventfd);
  let pid: number;
  try {
    pid = startFirstMatch(plan, fds);
  } finally {
    close(reserved);
  }
  try {
    return { pid, pidfd: owned(() => pidfdOpen(pid)) };
  } catch (error) {
    // Until it is reaped, the pid cannot be another process's.
    if (!reap({ pid })) process.kill(pid, 'SIGKILL');
    reap({ pid }, true);
    throw error;
  }
}

/** posix_spawnp would search our own `PATH`, and not the child's. */
function startFirstMatch(plan: Plan, fds: readonly (number | null)[]): number {
  const { command, argv, envp, cwd, detached, searchPath = DEFAULT_PATH } = plan;
  if (cwd !== undefined) checkDirectory(plan, cwd);
  const exists = (path: string): boolean =>
    existsSync(path.startsWith('/') ? path : `${cwd ?? '.'}/${path}`);
  const searches = !command.includes('/');
  const candidates = searches
    ? searchPath.split(':').map((directory) => `${directory || '.'}/${command}`)
    : [command];

  let failure: SystemError | undefined;
  for (const path of searches ? candidates.filter(exists) : candidates) {
    try {
      return posixSpawn(path, { argv, envp, fds, cwd, newSession: detached });
    } catch (error) {
      if (!isSystemError(error)) throw error;
      const number = -error.errno;
      const reason = error.code === 'ENOEXEC' ? NO_SHELL : undefined;
      const lacksInterpreter = number === ENOENT && exists(path);
      failure = spawnError(plan, number, command, lacksInterpreter ? NO_INTERPRETER : reason);
      if (number !== EACCES && number !== ENOENT) break;
    }
  }
  throw failure ?? spawnError(plan, ENOENT, command, `no such program in PATH (${searchPath})`);
}

/** posix_spawn gives the same error for a bad directory as for a bad program. */
function checkDirectory(plan: Plan, cwd: string): void {
  try {
    accessSync(cwd && `${cwd}/.`, fileConstants.X_OK);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw spawnError(plan, -error.errno, cwd, 'cwd must be a directory that can be entered');
  }
}

function spawnError(plan: Plan, number: number, path: string, reason?: string): SystemError {
  const error = systemError(number, `spawn ${plan.command}`, reason ? { reason } : {});
  if (path !== plan.command) error.message += `, got '${path}'`;
  return Object.assign(error, { path, spawnargs: plan.argv.slice(1) });
}
