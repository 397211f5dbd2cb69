import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { root, start } from '#test/child';

const guide = readFileSync(`${root}/docs/experiments.md`, 'utf8');
const programs = [...guide.matchAll(/```js\n([^]*?)```\n\n```text\n([^]*?)```/g)];

test('every program in the guide is followed by its output', () => {
  expect(programs).toHaveLength(guide.match(/```js\n/g).length);
});

test.each(programs.map(([, source, stdout], i) => [i + 1, source, stdout]))(
  'program %i prints what the guide says',
  async (_, source, stdout) => {
    const { exited } = start(process.execPath, ['--input-type=module', '--eval', source]);
    expect(await exited).toMatchObject({ code: 0, stdout, stderr: '' });
  },
);
