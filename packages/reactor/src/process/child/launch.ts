// Finds the program and starts it, or says what stood in the way.
import { constants as fileConstants } from 'node:fs';
import { constants } from 'node:os';
import type { SystemError } from '@pselect/core';
import { accessError, isSystemError, posixSpawn, systemError } from '@pselect/core/internal';
import type { Plan } from './options';

const { EACCES, ENOENT } = constants.errno;

/** Where Node looks when the child's environment has no `PATH`. */
const DEFAULT_PATH = '/usr/bin:/bin';

const NO_SHELL = "it is not a program; a script needs a '#!' line";
const NO_INTERPRETER = "the interpreter or loader that it names is missing; check its '#!' line";

/** Returns the pid. posix_spawnp would search our own `PATH`, and not the child's. */
export function launch(plan: Plan, fds: readonly (number | null)[], terminal?: string): number {
  const { command, argv, envp, cwd, group: newGroup, searchPath = DEFAULT_PATH } = plan;
  const newSession = plan.detached || terminal !== undefined;
  if (cwd !== undefined) checkDirectory(plan, cwd);
  const exists = (path: string): boolean =>
    accessError(path.startsWith('/') ? path : `${cwd ?? '.'}/${path}`, fileConstants.F_OK) === 0;
  const searches = !command.includes('/');
  const candidates = searches
    ? searchPath.split(':').map((directory) => `${directory || '.'}/${command}`)
    : [command];

  let failure: SystemError | undefined;
  for (const path of searches ? candidates.filter(exists) : candidates) {
    try {
      return posixSpawn(path, { argv, envp, fds, cwd, newSession, newGroup, terminal });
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
  const number = accessError(cwd && `${cwd}/.`, fileConstants.X_OK);
  if (number) throw spawnError(plan, number, cwd, 'cwd must be a directory that can be entered');
}

function spawnError(plan: Plan, number: number, path: string, reason?: string): SystemError {
  const error = systemError(number, `spawn ${plan.command}`, reason ? { reason } : {});
  if (path !== plan.command) error.message += `, got '${path}'`;
  return Object.assign(error, { path, spawnargs: plan.argv.slice(1) });
}
