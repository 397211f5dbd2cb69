/** An error about how the API was used, with a `code` for programs to test. */
export function codedError(code: string, message: string): Error & { code: string } {
  return Object.assign(new Error(message), { code });
}

export function reactorClosed(): Error {
  return codedError('ERR_REACTOR_CLOSED', 'the reactor is closed');
}

/** The error that Node's own functions reject with when their AbortSignal fires. */
export function abortError(signal: AbortSignal): Error {
  const error = new Error('The operation was aborted', { cause: signal.reason });
  return Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' });
}
