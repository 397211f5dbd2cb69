// A lint rule against import circles. Those of the usual plugins pass over `import type`.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

/** @type {Map<string, string[]>} */
const imports = new Map();

/** @param {string} file */
function importsOf(file) {
  let found = imports.get(file);
  if (found) return found;
  const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
  found = importedFiles
    .filter(({ fileName }) => fileName.startsWith('.'))
    .flatMap(({ fileName }) =>
      ['.ts', '/index.ts'].map((end) => join(dirname(file), fileName + end)),
    )
    .filter((path) => existsSync(path));
  imports.set(file, found);
  return found;
}

/**
 * The shortest way from a file back to itself, if there is one.
 * @param {string} start
 */
function circleThrough(start) {
  const ways = new Map([[start, [start]]]);
  for (const [file, way] of ways) {
    for (const next of importsOf(file)) {
      if (next === start) return [...way, start];
      if (!ways.has(next)) ways.set(next, [...way, next]);
    }
  }
  return undefined;
}

/** @type {import('eslint').Rule.RuleModule} */
export const noCircles = {
  create: (context) => ({
    Program(node) {
      imports.delete(context.filename);
      const names = circleThrough(context.filename)?.map((file) =>
        relative(dirname(context.filename), file),
      );
      if (names) context.report({ node, message: `Imports go in a circle: ${names.join(' → ')}` });
    },
  }),
};
