import { fileURLToPath, pathToFileURL } from 'node:url';

const NAME = 'pselect/register';

/**
 * Makes children inherit the flag as `--require`. With `--import`, Node serves a child's IPC channel
 * while it is still loading, so a script would miss early messages and even a disconnect.
 * @param self The URL of `pselect/register`.
 */
export function passFlagOnAsRequire(self: string): void {
  if (!process.features.require_module) return;
  process.execArgv = withRequire(process.execArgv, self);
  const options = process.env.NODE_OPTIONS;
  // Without quotes, Node splits the variable at each space.
  if (options && !options.includes('"') && !/[ "]/.test(fileURLToPath(self)))
    process.env.NODE_OPTIONS = withRequire(options.split(' '), self).join(' ');
}

function withRequire(args: readonly string[], self: string): string[] {
  const result = [...args];
  for (const [i, arg] of args.entries()) {
    const joined = arg.startsWith('--import=');
    const specifier = joined ? arg.slice('--import='.length) : arg === '--import' && args[i + 1];
    const target = specifier && requirable(specifier, self);
    if (!target) continue;
    if (joined) result[i] = `--require=${target}`;
    else result.splice(i, 2, '--require', target);
  }
  return result;
}

/** How `require` would name the module, if it is ours. */
function requirable(specifier: string, self: string): string | undefined {
  if (specifier === NAME) return NAME;
  const isOurs =
    specifier === self || (/^[./]/.test(specifier) && pathToFileURL(specifier).href === self);
  return isOurs ? fileURLToPath(self) : undefined;
}
