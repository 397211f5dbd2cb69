type FatalException = (...details: unknown[]) => boolean;

/**
 * When a listener for uncaught exceptions throws, Node exits with code 7. Under the flag, that error
 * first unwinds through guards which would each offer it to the listener again.
 */
export function makeListenerErrorsFinal(): void {
  const node = process as { _fatalException?: FatalException };
  const offer = node._fatalException;
  if (!offer) return;
  let failure: { readonly error: unknown } | undefined;
  node._fatalException = (...details) => {
    if (failure) throw failure.error;
    try {
      return offer.apply(process, details);
    } catch (error) {
      failure = { error };
      throw error;
    }
  };
}
