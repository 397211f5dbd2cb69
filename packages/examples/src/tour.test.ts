import { expect, test } from '@jest/globals';
import { startExample } from './fixtures/start-example';

test('with no name, the tour talks to the server, signals it and sees it exit', async () => {
  const tour = startExample([]);
  const { code, stdout, stderr } = await tour.exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const story = [
    'client < hello, pselect',
    `SIGHUP from pid ${tour.pid}: 1 open`,
    `SIGTERM from pid ${tour.pid}: draining`,
    'client < one last line',
    'exited with status 0',
  ];
  expect(stdout).toMatch(new RegExp(story.join('[^]*')));
});

test('a failed step fails the tour', async () => {
  const NODE_OPTIONS = '--require ./packages/examples/src/fixtures/broken-echo.cjs';
  const end = await startExample([], { env: { ...process.env, NODE_OPTIONS } }).exited;
  expect(end).toMatchObject({ code: 1, stderr: 'tour: the server ended with status 3\n' });
});
