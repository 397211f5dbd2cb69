// What the npm scripts run. Each task first does the set-up that it needs. These scripts are
// JavaScript, checked through JSDoc, because they run before any compiler is installed.
import { build, buildPackage } from './build.js';
import { bin, fail, node } from './commands.js';
import { install } from './install.js';

/** @type {Record<string, (args: string[]) => Promise<void> | void>} */
const tasks = {
  build,
  package: buildPackage,
  async start(args) {
    build();
    await become('packages/examples/dist/main.js', args);
  },
  async bench(args) {
    build();
    await become('bench/dist/main.js', args);
  },
  test(args) {
    build();
    const esm = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
    node([...esm, bin('jest'), ...args]);
  },
  lint() {
    install();
    node([bin('eslint'), '--max-warnings=0', '.']);
    node([bin('prettier'), '--check', '.']);
  },
  format() {
    install();
    node([bin('prettier'), '--write', '--log-level=warn', '.']);
  },
  typecheck() {
    install();
    node([bin('typescript', 'tsc')]);
  },
};

/**
 * Runs a program in this process, so that no further parent stands between it and its signals.
 * @param {string} file
 * @param {string[]} args
 */
async function become(file, args) {
  const url = new URL(`../${file}`, import.meta.url);
  process.argv.splice(1, Infinity, decodeURIComponent(url.pathname), ...args);
  await import(url.href);
}

if (process.platform !== 'linux') {
  fail(`pselect runs only on Linux, and this is ${process.platform}.`);
}
const [name = '', ...args] = process.argv.slice(2);
const task = tasks[name] ?? fail(`The tasks are ${Object.keys(tasks).join(', ')}.`);
await task(args);
