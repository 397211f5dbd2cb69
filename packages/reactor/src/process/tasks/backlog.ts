import PQueue from 'p-queue';

export interface Job {
  readonly priority: number;
  /** Never rejects. */
  start(): Promise<void>;
}

/** The jobs that have yet to start: highest priority first, and equals in their order. */
export class Backlog {
  /** Also holds jobs that were deleted, since p-queue takes linear time to remove one. */
  readonly #queue = new PQueue({ autoStart: false });
  readonly #jobs = new Set<Job>();

  get size(): number {
    return this.#jobs.size;
  }

  add(job: Job): void {
    this.#jobs.add(job);
    this.#enqueue(job);
  }

  delete(job: Job): void {
    this.#jobs.delete(job);
    if (this.#queue.size > 2 * this.#jobs.size) this.#sweep();
  }

  /**
   * Takes the first job, and starts it unless it was deleted. By itself p-queue would go on through
   * `queueMicrotask`, which a test's fake timers hold back.
   */
  advance(): void {
    this.#queue.concurrency = this.#queue.pending + 1;
    this.#queue.start().pause();
  }

  #enqueue(job: Job): void {
    const start = (): unknown => this.#jobs.delete(job) && job.start();
    void this.#queue.add(start, { priority: job.priority });
  }

  #sweep(): void {
    this.#queue.clear();
    // In this order p-queue only ever appends.
    for (const job of [...this.#jobs].sort((a, b) => b.priority - a.priority)) this.#enqueue(job);
  }
}
