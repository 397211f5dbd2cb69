// What a shutdown does to each kind of resource, and in which order.
import { later } from '../../io/later';
import { ABANDON, type Resource, resourcesOf } from '../../io/resources';
import { Connection } from '../../io/stream/connection';
import { Listener } from '../../io/stream/listener';
import type { Reactor } from '../../loop/reactor';
import { WorkerThread } from '../cores/worker-thread';
import { TaskQueue } from '../tasks/task-queue';
import { addLosses, type Losses, noLosses } from './report';

/** Asks a resource to finish, and resolves when it has. Undefined if it is not this stage's. */
type Stage = (resource: Resource) => Promise<unknown> | undefined;

/** Finishes everything that is open on a reactor, also what opens meanwhile. */
export async function drain(reactor: Reactor, overtaken: () => boolean): Promise<void> {
  const resources = resourcesOf(reactor);
  const clients = new Set<Resource>();
  // Each stage may need what the later ones close: a task its client, and both a database.
  const stages: Stage[] = [
    (it) => (it instanceof TaskQueue ? it.idle() : undefined),
    (it) => (it instanceof Connection && clients.has(it) ? windDown(it) : undefined),
    (it) => (it instanceof WorkerThread ? it.exited : undefined),
    (it) => (it instanceof Connection ? windDown(it) : undefined),
  ];
  while (!overtaken()) {
    for (const resource of [...resources]) reactor.call(() => stopIntake(resource, clients));
    await continuations(reactor);
    if (overtaken()) return;
    const waits = beginFirst(stages, [...resources]);
    if (waits.length === 0) return;
    await Promise.all(waits);
  }
}

/** Ends everything now, and counts what that cost. */
export async function cutOff(reactor: Reactor, error: Error): Promise<Losses> {
  const losses = noLosses();
  const workers: Promise<Losses>[] = [];
  const resources = [...resourcesOf(reactor)];
  // Counting comes first, since ending one resource may end another.
  for (const resource of resources) count(resource, losses);
  for (const resource of resources) {
    reactor.call(() => {
      if (resource instanceof WorkerThread) workers.push(resource.force());
      // With an error, a reply that comes too late is dropped instead of throwing.
      else if (resource instanceof Connection) resource.destroy(error);
      else resource[ABANDON](error);
    });
  }
  for (const lost of await Promise.all(workers)) addLosses(losses, lost);
  await continuations(reactor);
  return losses;
}

function stopIntake(resource: Resource, clients: Set<Resource>): void {
  if (resource instanceof WorkerThread) resource.windDown();
  if (!(resource instanceof Listener)) return;
  for (const connection of resource.connections) {
    clients.add(connection);
    connection.channel.reader.discard();
  }
  resource.close();
}

function beginFirst(stages: Stage[], resources: Resource[]): Promise<unknown>[] {
  for (const stage of stages) {
    const waits = resources.flatMap((resource) => stage(resource) ?? []);
    if (waits.length > 0) return waits;
  }
  return [];
}

function windDown(connection: Connection): Promise<unknown> {
  return new Promise((resolve) => connection.once('close', resolve).channel.windDown());
}

function count(resource: Resource, losses: Losses): void {
  if (resource instanceof TaskQueue) losses.tasks += resource.running + resource.waiting;
  if (resource instanceof Connection) {
    losses.connections++;
    losses.unsentBytes += resource.queuedBytes;
  }
}

/** Lets the code that awaited a task write its reply, or add the next task. */
function continuations(reactor: Reactor): Promise<void> {
  return new Promise((resolve) => later(reactor, resolve));
}
