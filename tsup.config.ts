import { readdirSync, writeFileSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';
import { EMITTER, licences, withQuickImports } from './scripts/quick-imports.js';

const common: Options = {
  format: 'esm',
  target: 'node20',
  tsconfig: 'tsconfig.base.json',
  removeNodeProtocol: false,
  silent: true,
};

/** One entry with shared chunks for each import path, so that process-wide state exists once. */
const library: Options = {
  ...common,
  entry: {
    index: 'packages/reactor/src/index.ts',
    core: 'packages/core/src/index.ts',
    register: 'packages/reactor/src/register.ts',
    testing: 'packages/reactor/src/testing/index.ts',
    cli: 'packages/reactor/src/cli/main.ts',
    'preload-env-file': 'packages/reactor/src/cli/preloads/env-file.ts',
    'preload-reactor': 'packages/reactor/src/cli/preloads/reactor.ts',
  },
  splitting: true,
  plugins: [
    {
      name: 'quick-imports',
      renderChunk: (code) => ({ code: withQuickImports(code) }),
      buildEnd() {
        writeFileSync(`dist/${EMITTER.file}`, EMITTER.source);
        writeFileSync('dist/LICENSES.txt', licences());
      },
    },
  ],
};

/** Compiles the programs of a folder. They import the built package, as a user's would. */
function programs(source: string, outDir: string): Options {
  const entry = readdirSync(source, { recursive: true, encoding: 'utf8' })
    .filter((file) => /(?<!\.test|\.d)\.ts$/.test(file) && !file.includes('fixtures/'))
    .map((file) => `${source}/${file}`);
  return { ...common, entry, outDir, splitting: false, external: [/^pselect(\/|$)/] };
}

// Declarations take most of the build's time, and only the packed package needs them.
export default defineConfig(({ dts }) =>
  dts
    ? library
    : [
        library,
        programs('packages/examples/src', 'packages/examples/dist'),
        programs('bench', 'bench/dist'),
      ],
);
