/** One of Node's native modules, which are no public API. It throws what `process.binding` does. */
export function nodeBinding(realProcess: NodeJS.Process, name: string): object | undefined {
  const node = realProcess as { binding?: (name: string) => object; noDeprecation?: boolean };
  const quiet = !node.noDeprecation;
  try {
    // The program did not ask for the warning that --pending-deprecation would give.
    if (quiet) node.noDeprecation = true;
    return node.binding?.(name);
  } finally {
    if (quiet) delete node.noDeprecation;
  }
}
