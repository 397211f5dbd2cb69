// Node's permission model cannot see what is done through libc, and its own errors name no flag.
const SCOPES = {
  worker: { permission: 'WorkerThreads', flag: '--allow-worker' },
  'fs.read': { permission: 'FileSystemRead', flag: '--allow-fs-read' },
  'fs.write': { permission: 'FileSystemWrite', flag: '--allow-fs-write' },
};

/** Throws Node's `ERR_ACCESS_DENIED` if the model is on and withholds what `action` needs. */
export function checkPermission(action: string, scope: keyof typeof SCOPES, path?: string): void {
  const model = (process as Partial<NodeJS.Process>).permission;
  if (!model || model.has(scope, path)) return;
  const { permission, flag } = SCOPES[scope];
  const remedy = `start Node with ${path === undefined ? flag : `${flag}=${path}`}`;
  const error = new Error(`cannot ${action} without the ${permission} permission: ${remedy}`);
  throw Object.assign(error, { code: 'ERR_ACCESS_DENIED', permission, resource: path ?? '' });
}
