// Three kinds of import cost a program more at start-up than they need to.
// `npm run bench -- start-up` shows what is saved by rewriting them in the built library.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/**
 * Importing one of Node's modules is a round through the asynchronous loader, and runs all of its
 * lazy getters, which load yet more. Those that koffi imports anyway are not listed, and nor are
 * those whose bindings must follow a replacement, such as `node:timers`.
 */
const BUILT_IN =
  /^import (?:(\w+)(?:, )?)?(\{.*\})? from ("node:(?:async_hooks|buffer|events|net|os|path|perf_hooks|timers\/promises|tty|url|vm|worker_threads)");$/gm;

/** Node 21 and the first releases of 22 have only the slower way. */
const LOADER = `import { createRequire as __createRequire } from "node:module";
const __builtIn = process.getBuiltinModule ?? __createRequire(process.execPath);
`;

/**
 * To import CommonJS, Node first scans its source for the names that it exports. This file is
 * quicker to scan than eventemitter3, and a bundler can still follow it.
 */
export const EMITTER = {
  file: 'emitter.cjs',
  source: "exports.EventEmitter = require('eventemitter3');\n",
};

/**
 * p-queue is six modules with what it imports, and each takes a round through the loader. As it is
 * no dependency of the package, tsup builds it in. These are the notices that go with it.
 */
export function licences() {
  const queue = createRequire(import.meta.url).resolve('p-queue');
  const timeout = createRequire(queue).resolve('p-timeout');
  return Object.entries({ 'p-queue': dirname(dirname(queue)), 'p-timeout': dirname(timeout) })
    .map(([name, folder]) => `${name}\n\n${readFileSync(join(folder, 'license'), 'utf8')}`)
    .join('\n');
}

/** @param {string} chunk */
export function withQuickImports(chunk) {
  const code = chunk.replaceAll(' from "eventemitter3";', ` from "./${EMITTER.file}";`);
  const required = code.replace(BUILT_IN, asVariables);
  return required === code ? code : required.replace(/^(#!.*\n)?/, `$&${LOADER}`);
}

/**
 * @param {string} _statement
 * @param {string | undefined} whole The name of the default import.
 * @param {string | undefined} names
 * @param {string} module
 */
function asVariables(_statement, whole, names, module) {
  return [whole, names?.replaceAll(' as ', ': ')]
    .filter((target) => target !== undefined)
    .map((target) => `var ${target} = __builtIn(${module});`)
    .join('\n');
}
