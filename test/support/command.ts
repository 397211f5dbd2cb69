import { root, start } from './child';

export const CLI = `${root}dist/cli.js`;

export const pselect = (args, options) => start(process.execPath, [CLI, ...args], options);

/** The words that run a function, which is given `require`, as a program. */
export const node = (program) => ['--', process.execPath, '-e', `(${program})(require)`];

/** What `explore --json` prints, with its exit code. */
export async function explore(args, options) {
  const { code, stdout } = await pselect(['explore', '--json', ...args], options).exited;
  return { code, ...JSON.parse(stdout) };
}
