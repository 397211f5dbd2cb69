// What the npm scripts run. Each task first does the set-up that it needs. These scripts are
// JavaScript, checked through JSDoc, because they run before any compiler is installed.
import { build, buildPackage } from './build.js';
import { bin, fail, node } from './commands.js';
import { install } from './install.js';

/** @type {Record<string, (args: string[]) => void>} */
const tasks = {
  build,
  package: buildPackage,
  test(args) {
    build();
    const esm = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
    node([...esm, bin('jest'), ...args]);
  },
  checkPackage(args) {
    install();
    node(['scripts/checks/package.js', ...args]);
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

if (process.platform !== 'linux') {
  fail(`pselect runs only on Linux, and this is ${process.platform}.`);
}
const [name = '', ...args] = process.argv.slice(2);
const task = tasks[name] ?? fail(`The tasks are ${Object.keys(tasks).join(', ')}.`);
task(args);
