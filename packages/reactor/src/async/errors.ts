/** An error about how the API was used, with a `code` for programs to test. */
export function codedError(code: string, message: string): Error & { code: string } {
  return Object.assign(new Error(message), { code });
}

export function reactorClosed(): Error {
  return codedError('ERR_REACTOR_CLOSED', 'the reactor is closed');
}
