import { expect } from '@jest/globals';
import { inChild } from '#test/child';
import { testWith } from '#test/tools';

const IN_TERMINAL = 'import pty, sys; pty.spawn(sys.argv[1:])';

testWith('python3')("a SIGWINCH watcher sees the new size, and 'resize' comes once", async () => {
  const program = async ({ Reactor, require }) => {
    const { execSync } = require('node:child_process');
    const reactor = new Reactor();
    const seen = [];
    let resizes = 0;
    process.stdout.on('resize', () => resizes++);
    const watcher = reactor.onSignal('SIGWINCH', () => seen.push(process.stdout.columns));
    for (const [index, columns] of [50, 60, 70].entries()) {
      execSync(`stty cols ${columns}`, { stdio: 'inherit' });
      while (seen.length === index) reactor.runOnce();
    }
    watcher.close();
    await reactor.run(() => reactor.sleep(10));
    return { seen, resizes };
  };
  const wrapper = ['python3', '-c', IN_TERMINAL];
  expect(await inChild(program, { wrapper })).toEqual({ seen: [50, 60, 70], resizes: 3 });
});
