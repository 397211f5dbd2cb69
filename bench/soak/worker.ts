import { parentPort, workerData } from 'node:worker_threads';
import { Reactor } from 'pselect';
import { runConnections } from './connections';
import { emptyTally } from './report';

const CONNECTIONS = 8;

const reactor = new Reactor();
await reactor.run(async () => {
  do {
    await runConnections(reactor, CONNECTIONS, emptyTally());
    parentPort!.postMessage('busy');
  } while (workerData === true);
});
reactor.close();
