// Jest gives each test a copy of `process`, so signals, exits and Workers are tested in real
// child processes, against the built package.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { afterEach } from '@jest/globals';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const running = new Set();
afterEach(() => {
  for (const child of running) child.kill('SIGKILL');
});

/**
 * Starts a command, which is killed when the test ends. `output(pattern)` waits for stdout to
 * match, and `exited` gives `{ code, signal, stdout, stderr }`.
 */
export function start(command, args, options = {}) {
  const child = spawn(command, args, { cwd: root, ...options });
  running.add(child);
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name]?.setEncoding('utf8').on('data', (text) => (seen[name] += text));
  }
  const exited = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => {
      running.delete(child);
      resolve({ code, signal, ...seen });
    });
  });
  const output = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(seen.stdout);
        if (match) resolve(match);
        else child.stdout.once('data', look);
      };
      look();
      exited.then((end) => reject(new Error(`no ${pattern} in ${JSON.stringify(end)}`)), reject);
    });
  return { child, pid: child.pid, exited, output };
}

/**
 * Starts Node on a function, which may use nothing from the scope around it. It is called with
 * `{ ...pselect, core, require }` and `input`, and what it returns is printed as JSON.
 */
export function startProgram(program, { input, nodeFlags = [], wrapper = [], ...options } = {}) {
  const source = `
    import { createRequire } from 'node:module';
    import * as pselect from 'pselect';
    import * as core from 'pselect/core';
    const require = createRequire(${JSON.stringify(root)});
    // Workers and forks would inherit --eval and --input-type.
    process.execArgv.length = 0;
    const result = await (${program})({ ...pselect, core, require }, ${JSON.stringify(input)});
    if (result !== undefined) console.log('result: ' + JSON.stringify(result));`;
  const [command, ...args] = [...wrapper, process.execPath, ...nodeFlags];
  return start(command, [...args, '--input-type=module', '--eval', source], options);
}

/** Waits for a started program to exit cleanly, and returns what its function returned. */
export async function resultOf({ exited }) {
  const end = await exited;
  if (end.code !== 0 || end.stderr !== '') throw new Error(JSON.stringify(end, null, 2));
  return JSON.parse(/^result: (.*)$/m.exec(end.stdout)?.[1] ?? 'null');
}

/** Runs a function in a new process, as {@link startProgram} does, and returns its result. */
export function inChild(program, options) {
  return resultOf(startProgram(program, options));
}
