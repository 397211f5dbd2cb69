export type { ExitStatus } from '@pselect/core/internal';
export { type ActivatedSocket, activatedSockets, notifySystemd } from '../systemd';
export type { Child, ChildEvents } from './child';
export type { PtyOptions, SpawnOptions, Stdio } from './options';
export { type PipedChild, spawn } from './spawn';
export { reapOrphans } from './orphans';
