import { execFileSync, spawnSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { startExample } from './fixtures/start-example';

const isAllowed = spawnSync('unshare', ['-Urn', 'ip', 'link', 'add', 'type', 'veth']).status === 0;

(isAllowed ? test : test.skip)('it prints the changes that ip makes', async () => {
  const example = startExample(['links'], { wrapper: ['unshare', '-Urn'] });
  await example.output(/link lo down/);
  const enter = ['-t', String(example.pid), '-U', '-n', '--preserve-credentials'];
  for (const [command, line] of [
    ['link add near type veth peer name far', 'link near down'],
    ['link set near up', 'link near up'],
    ['addr add 10.1.2.3/24 dev near', 'address 10.1.2.3/24 added to near'],
    ['addr add 10.9.0.1 peer 10.9.0.2 dev far', 'address 10.9.0.1/32 added to far'],
    ['addr add fd00::5/64 dev near nodad', 'address fd00::5/64 added to near'],
    ['addr del 10.1.2.3/24 dev near', 'address 10.1.2.3/24 removed from near'],
    ['link del near', 'link far removed'],
  ]) {
    execFileSync('nsenter', [...enter, 'ip', ...command.split(' ')]);
    await example.output(new RegExp(`^${line}$`, 'm'));
  }
  example.child.kill('SIGTERM');
  expect(await example.exited).toMatchObject({ code: 0, stderr: '' });
});
