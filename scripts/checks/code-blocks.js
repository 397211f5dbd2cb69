import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../commands.js';

/**
 * The JavaScript and TypeScript in a page of the manual.
 * @param {string} page
 */
export function codeBlocks(page) {
  const text = readFileSync(join(root, page), 'utf8');
  return [...text.matchAll(/^```(js|cjs|ts)\n([^]*?)^```/gm)].map((match) => ({
    language: String(match[1]),
    code: String(match[2]),
    line: text.slice(0, match.index).split('\n').length,
  }));
}
