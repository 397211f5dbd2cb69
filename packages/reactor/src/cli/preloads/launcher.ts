import { basename } from 'node:path';

const PACKAGE_MANAGER = /^(npm|npx|pnpm|pnpx|yarn|corepack)(-cli|-[\d.]+)?(\.[cm]?js)?$/;

/** Whether this process only starts the program, as `npm test` and `node --test` do. */
export function isLauncher(): boolean {
  const { argv, execArgv, env } = process;
  const startsTests =
    execArgv.includes('--test') &&
    !env.NODE_TEST_CONTEXT &&
    !/isolation[= ]none/.test(execArgv.join(' '));
  return startsTests || PACKAGE_MANAGER.test(basename(argv[1] ?? ''));
}
