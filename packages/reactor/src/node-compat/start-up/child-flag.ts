// Children and Workers inherit the flag, and Node looks its module up from their directory.
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import threads, { type WorkerOptions } from 'node:worker_threads';
import { workingDirectory } from '@pselect/core/internal';

const NAME = 'pselect/register';
const PRELOAD = /^(--import|--require|-r)(?:=(.*))?$/s;
/** One argument in `NODE_OPTIONS`, where a backslash escapes only within quotes. */
const WORD = /(?:"(?:\\.|[^"\\])*"|[^ "])+/gs;

/**
 * Makes children inherit the flag by its full path, and as `--require`. With `--import`, Node serves
 * a child's IPC channel while it is still loading, so a script would miss early messages.
 * @param self The URL of `pselect/register`.
 */
export function passFlagOn(self: string): void {
  const file = fileURLToPath(self);
  const mayImport = !process.features.require_module;
  const { execArgv } = process;
  process.execArgv = withFullPath(execArgv, file, mayImport);

  const words = process.env.NODE_OPTIONS?.match(WORD)?.map(unquote) ?? [];
  const options = withFullPath(words, file, mayImport);
  if (differ(words, options)) process.env.NODE_OPTIONS = options.map(quote).join(' ');

  if (differ(words, options) || differ(execArgv, process.execArgv))
    passToWorkers(withFullPath(execArgv, file, true));
}

/** A Worker inherits the options that Node parsed at start-up, unless it is given some. */
function passToWorkers(execArgv: string[]): void {
  const home = workingDirectory();
  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, [script, options]: [string, WorkerOptions?], Class): object {
      const start = (given?: WorkerOptions): object =>
        Reflect.construct(Worker, [script, given], Class) as object;
      if (options?.execArgv || workingDirectory() === home) return start(options);
      try {
        return start({ ...options, execArgv });
      } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException;
        if (code !== 'ERR_WORKER_INVALID_EXEC_ARGV') throw error;
        // Node lists the options that belong to the whole process. They hold for a Worker anyway.
        const refused = message.split(/[:,] /);
        return start({ ...options, execArgv: execArgv.filter((arg) => !refused.includes(arg)) });
      }
    },
  });
  syncBuiltinESMExports();
}

function withFullPath(args: readonly string[], file: string, mayImport: boolean): string[] {
  const result = [...args];
  for (const [i, arg] of args.entries()) {
    const [, given, joined] = PRELOAD.exec(arg) ?? [];
    if (!given || !leadsTo(file, joined ?? args[i + 1] ?? '')) continue;
    const [flag, target] =
      given === '--import' && mayImport ? [given, pathToFileURL(file).href] : ['--require', file];
    if (joined) result[i] = `${flag}=${target}`;
    else result.splice(i, 2, flag, target);
  }
  return result;
}

function leadsTo(file: string, specifier: string): boolean {
  if (specifier === NAME) return true;
  try {
    const path = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
    return createRequire(resolve('index.js')).resolve(path) === file;
  } catch {
    // It is some other module, which only `import` can find.
    return false;
  }
}

function differ(before: readonly string[], after: readonly string[]): boolean {
  return before.some((arg, i) => arg !== after[i]);
}

function unquote(word: string): string {
  return word.replace(/"((?:\\.|[^"\\])*)"/gs, (_, text: string) => text.replace(/\\(.)/gs, '$1'));
}

function quote(word: string): string {
  return /[ "]/.test(word) ? `"${word.replace(/["\\]/g, '\\$&')}"` : word;
}
