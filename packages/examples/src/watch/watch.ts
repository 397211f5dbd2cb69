import { Reactor } from 'pselect';
import { defineExample, UsageError } from '../launcher/example';
import { watchDirectory } from './inotify';

export const watch = defineExample({
  summary: 'Print the changes in a directory, from an event source of your own: inotify.',
  options: {},
  operands: { usage: '[DIRECTORY]' },

  async run(_, [path = '.', extra]) {
    if (extra !== undefined)
      throw new UsageError(`it watches one directory, but got '${extra}' too`);
    const reactor = new Reactor();
    const stop = watchDirectory(reactor, path, ({ kind, name }) => {
      console.log(`${kind} ${JSON.stringify(name || path)}`);
      if (kind === 'gone') stop();
    });
    reactor.onSignal('SIGINT', stop).unref();
    reactor.onSignal('SIGTERM', stop).unref();
    console.log(`watching ${path}`);
    await reactor.run();
    reactor.close();
  },
});
