import { expect, test } from '@jest/globals';
import { testWith } from '#test/tools';
import { startServer } from './fixtures/start-server';

const withNetcat = testWith('nc', 'netcat-openbsd');

async function join(server, name) {
  const member = server.netcat();
  member.child.stdin.on('error', () => {}).write(`${name}\r\n`);
  await member.output(new RegExp(`${name} has joined`));
  return member;
}

withNetcat('members hear each other, and see who comes and goes', async () => {
  const server = await startServer('chat');
  const ann = await join(server, 'ann');
  const other = server.netcat();
  other.child.stdin.end('ann\n\nZoë\r\nhé\x1b[2J\r\nno newline');
  expect((await other.exited).stdout).toMatch(/^\* what.*\n\* pick a name.*\n\* Zoë has joined\n$/);
  await ann.output(/Zoë has joined\nZoë: hé \[2J\nZoë: no newline\n\* Zoë has left\n/);
  server.child.kill('SIGTERM');
  expect(await server.exited).toMatchObject({ code: 0, stderr: '' });
});

withNetcat('a line that is not UTF-8 is refused, and its sender stays', async () => {
  const member = (await startServer('chat')).netcat();
  member.child.stdin.end(Buffer.from('Zoë\nZoe\n', 'latin1'));
  expect((await member.exited).stdout).toMatch(/not sent: .*UTF-8\n\* Zoe has joined\n$/);
});

withNetcat('an endless line ends only its sender', async () => {
  const server = await startServer('chat');
  const [ann, bob] = [await join(server, 'ann'), await join(server, 'bob')];
  bob.child.stdin.write('x'.repeat(5000));
  await ann.output(/bob has joined\n\* bob has left\n/);
  await join(server, 'bob');
});

test('a member who never reads is dropped, and the room goes on', async () => {
  const server = await startServer('chat');
  const [talker, deaf] = [await server.connect(), await server.connect()];
  let heard = '';
  talker.on('data', (chunk) => (heard += chunk));
  const hear = async (words) => {
    while (!heard.includes(words)) await new Promise((resolve) => talker.once('data', resolve));
  };
  talker.write('talker\n');
  await hear('talker has joined');
  deaf.write('deaf\n');
  await hear('deaf has joined');
  talker.write(`${'x'.repeat(4000)}\n`.repeat(5000));
  await hear('deaf has left');
  (await server.connect()).write('late\n');
  await hear('late has joined');
  expect(heard).not.toContain('talker has left');
});
