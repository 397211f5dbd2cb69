// Compares our constants, sizes and offsets with the system's headers. Most are private to their
// modules, so they are read from the source, which also keeps a new one from escaping.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, test } from '@jest/globals';
import { root } from '#test/child';
import { testWith } from '#test/tools';
import { ASSUMPTIONS, HEADERS, MEANINGS, OURS } from './fixtures/abi';

test('constants and layouts are those of the system headers', () => {
  expect(disagreements(process.arch, process.env.CC ?? 'cc', [])).toEqual([]);
});

const testOnArm64 = [
  testWith('aarch64-linux-gnu-gcc', 'gcc-aarch64-linux-gnu'),
  testWith('qemu-aarch64', 'qemu-user'),
].reduce((first, second) => (first === test ? second : first));

testOnArm64("constants and layouts are those of arm64's headers", () => {
  const emulator = ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu'];
  expect(disagreements('arm64', 'aarch64-linux-gnu-gcc', emulator)).toEqual([]);
});

test('every constant that the tables explain is found in the source', () => {
  const found = new Set(constants(process.arch).map(({ name }) => name));
  expect([...Object.keys(MEANINGS), ...OURS].filter((name) => !found.has(name))).toEqual([]);
});

function disagreements(arch, compiler, emulator) {
  const checks = [
    ...constants(arch).filter(({ name }) => !OURS.has(name)),
    ...ASSUMPTIONS.map((name) => ({ name, value: 1, isRequired: true })),
  ];
  const statements = checks.map(({ name, isRequired }, index) => {
    const print = `printf("${index} %f\\n", (double)(${MEANINGS[name] ?? name}));`;
    return isRequired || name in MEANINGS ? print : `#ifdef ${name}\n${print}\n#endif`;
  });
  return runC(statements, compiler, emulator)
    .map((line) => line.split(' ').map(Number))
    .map(([index, inC]) => ({ ...checks[index], inC }))
    .filter(({ value, inC }) => value !== inC);
}

/** The core must account for every number. Elsewhere most are ours, and a C name marks the rest. */
function constants(arch) {
  return readdirSync(join(root, 'packages')).flatMap((name) =>
    readdirSync(join(root, 'packages', name, 'src'), { recursive: true })
      .filter((file) => file.endsWith('.ts') && !/\.test\.ts$|fixtures/.test(file))
      .flatMap((file) => constantsIn(join('packages', name, 'src', file), arch))
      .map((constant) => ({ ...constant, isRequired: name === 'core' })),
  );
}

function constantsIn(file, arch) {
  const source = readFileSync(join(root, file), 'utf8');
  const scope = { process: { arch } };
  return [...source.matchAll(/\bconst ([A-Z]\w*)(?:: \w+)? =\s([^;]+);/g)].flatMap(
    ([, name, expression]) => {
      try {
        scope[name] = runInNewContext(expression, scope);
      } catch {
        // It is made of imports, which are checked where they are defined.
        return [];
      }
      const isNumber = ['number', 'bigint'].includes(typeof scope[name]);
      return isNumber ? [{ file, name, value: Number(scope[name]) }] : [];
    },
  );
}

function runC(statements, compiler, emulator) {
  const includes = HEADERS.map((header) => `#include <${header}>`);
  const input = [...includes, 'int main(void) {', ...statements, '}'].join('\n');
  const folder = mkdtempSync(join(tmpdir(), 'pselect-abi-'));
  const program = join(folder, 'abi');
  try {
    // If a name is undeclared, explain it in fixtures/abi.ts, under MEANINGS or OURS.
    execFileSync(compiler, ['-D_GNU_SOURCE', '-o', program, '-xc', '-'], { input, stdio: 'pipe' });
    const [command, ...args] = [...emulator, program];
    return execFileSync(command, args, { encoding: 'utf8' }).trim().split('\n');
  } finally {
    rmSync(folder, { recursive: true });
  }
}
