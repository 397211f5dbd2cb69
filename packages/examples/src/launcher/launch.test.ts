import { expect, test } from '@jest/globals';
import { start } from '#test/child';
import { startExample } from '../fixtures/start-example';

const run = (...args) => startExample(args).exited;

test.each(['--list', '--help'])('%s names the examples', async (flag) => {
  const { code, stdout } = await run(flag);
  expect(code).toBe(0);
  for (const name of ['tour', 'echo', 'stdin', 'race']) expect(stdout).toContain(`  ${name}  `);
});

test('every listed example has help', async () => {
  const names = (await run('--list')).stdout.match(/(?<=^ {2})\S+/gm);
  for (const name of names) {
    const usage = expect.stringContaining(`Usage: npm start -- ${name} [options]`);
    expect(await run(name, '--help')).toMatchObject({ code: 0, stdout: usage, stderr: '' });
  }
});

test('help gives options with their defaults', async () => {
  expect((await run('echo', '-h')).stdout).toMatch(/--host TEXT .*\(default: 127\.0\.0\.1\)/);
});

test.each(['ecoh', 'toString', '--port'])(
  'the wrong name %s lists the right ones',
  async (name) => {
    const { code, stdout, stderr } = await run(name);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toMatch(
      new RegExp(`^There is no example named '${name}'.*\n  tour .*\n  echo `),
    );
  },
);

test('a bad option gets a plain error and a pointer to help', async () => {
  expect(await run('echo', '--port', '70000')).toMatchObject({
    code: 2,
    stdout: '',
    stderr:
      "echo: --port must be an integer from 0 to 65535, got '70000'\n" +
      'See: npm start -- echo --help\n',
  });
});

test('npm start passes on its arguments and the exit status', async () => {
  const { code, stderr } = await start('npm', ['start', '-s', '--', 'stdin', '--nope']).exited;
  expect(code).toBe(2);
  expect(stderr).toContain('stdin: there is no option --nope');
});
