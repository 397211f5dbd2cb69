import { readlinkSync } from 'node:fs';
import { getpeername, getsockname, type SocketAddress } from '@pselect/core';
import type { LoopHandle, Refs } from '../handle';
import type { HandleInfo } from '../handle-info';
import { type Labelled, nameOf } from './label';

/** Describes a handle for someone who wants to know why it is there. */
export function describe(handle: LoopHandle, refs: Refs): HandleInfo {
  const subject = handle.subject();
  const target = subject.fd === undefined ? undefined : targetOf(subject.fd);
  const origin = (handle.handler as Labelled).origin ?? refs.origins?.get(handle);
  const stack = origin?.stack?.replace(/^.*\n/, '');
  return {
    ...subject,
    ref: handle.hasRef(),
    handler: nameOf(handle.handler),
    ...(target && { target }),
    ...(stack && { stack }),
  };
}

function targetOf(fd: number): string | undefined {
  const [local, peer] = [getsockname, getpeername].map((query) => attempt(() => show(query(fd))));
  if (local || peer) return [local, peer].filter(Boolean).join(' to ');
  return attempt(() => readlinkSync(`/proc/self/fd/${fd}`));
}

function show({ host, port, path }: SocketAddress): string {
  return path?.replaceAll('\0', '@') ?? `${host?.includes(':') ? `[${host}]` : host!}:${port!}`;
}

/** The fd may be no socket, or unconnected, or closed. */
function attempt(query: () => string): string | undefined {
  try {
    return query();
  } catch {
    return undefined;
  }
}
