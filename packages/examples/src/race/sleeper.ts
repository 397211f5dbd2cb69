/** Waits for up to `timeout` milliseconds, and says whether the signal ended the wait. */
export type Sleeper = (timeout: number) => Promise<boolean> | boolean;

/** What is done with a sleeper while it is set up. */
export type Trial = (sleep: Sleeper) => Promise<void>;
