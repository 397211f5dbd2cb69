// Terminals that are someone else's, and must be left as they were found.
import { setTimeout } from 'node:timers';
import { isMainThread } from 'node:worker_threads';
import { isSystemError } from '../ffi/errors';
import { blockSignals, unblockSignals } from '../signals/mask';
import { DefaultActions } from './default-actions';
import { deviceOf, isInBackground } from './device';
import { getTermios, setTermios, type Termios } from './termios';

const STDERR = 2;
/** A shell's `fg` sends no signal to a job that is running. */
const FOREGROUND_POLL_MS = 100;

interface Loan {
  /** One for each borrower: stdin and stdout are often the same terminal. */
  readonly fds: number[];
  readonly theirs: Termios;
  ours: Termios;
}

const loans = new Map<number, Loan>();
let actions: DefaultActions | undefined;

/** A terminal whose mode goes back at `close()`, at the process's end, and while it is stopped. */
export class BorrowedMode {
  readonly #fd: number;
  readonly #device: number;
  readonly #loan: Loan;

  constructor(fd: number) {
    this.#fd = fd;
    this.#device = deviceOf(fd);
    const theirs = getTermios(fd);
    this.#loan = loans.get(this.#device) ?? { fds: [], theirs, ours: theirs };
    this.#loan.fds.push(fd);
    if (loans.size === 0) process.on('exit', giveAllBack).on('SIGCONT', takeAllAgain);
    loans.set(this.#device, this.#loan);
    if (!isMainThread) return;
    actions ??= new DefaultActions(giveAllBack, takeAllAgain);
    for (const signal of [
      'SIGINT',
      'SIGTERM',
      'SIGHUP',
      'SIGQUIT',
      'SIGUSR2',
      'SIGALRM',
      'SIGTSTP',
    ] as const) {
      // Node's own handlers restore stdio, and work even while JavaScript is busy.
      actions.add(signal, fd <= STDERR);
    }
  }

  /** Notes the mode to set again after a stop. */
  changed(): void {
    this.#loan.ours = getTermios(this.#fd);
  }

  close(): void {
    const { fds } = this.#loan;
    if (fds.length === 1) giveBack(this.#loan);
    fds.splice(fds.indexOf(this.#fd), 1);
    if (fds.length === 0) loans.delete(this.#device);
    if (loans.size > 0) return;
    process.off('exit', giveAllBack).off('SIGCONT', takeAllAgain);
    actions?.close();
    actions = undefined;
  }
}

function giveAllBack(): void {
  for (const loan of loans.values()) giveBack(loan);
}

function giveBack({ fds: [fd], theirs, ours }: Loan): void {
  // In the background, the change would otherwise stop us.
  const wasBlocked = blockSignals(['SIGTTOU']).has('SIGTTOU');
  unlessGone(() => {
    // A shell that has taken the terminal back may have set a mode of its own.
    const overruled = isInBackground(fd!) && getTermios(fd!).some((word, i) => word !== ours[i]);
    if (!overruled) setTermios(fd!, theirs);
  });
  if (!wasBlocked) unblockSignals(['SIGTTOU']);
}

function takeAllAgain(): void {
  for (const loan of loans.values()) takeAgain(loan);
}

function takeAgain(loan: Loan): void {
  const [fd] = loan.fds;
  if (fd === undefined) return;
  if (isInBackground(fd)) setTimeout(takeAgain, FOREGROUND_POLL_MS, loan).unref();
  else unlessGone(() => setTermios(fd, loan.ours));
}

/** A terminal that has hung up has no mode. */
function unlessGone(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!isSystemError(error)) throw error;
  }
}
