import { outOfRange } from '@pselect/core/internal';

/** How a busy turn's bytes cross the kernel: many transfers in one system call, or a call each. */
export type TransferName = 'aio' | 'plain';

export function chooseTransfer(option: unknown): TransferName {
  const { PSELECT_TRANSFER: variable } = process.env;
  const [source, name] =
    option === undefined && variable
      ? ['PSELECT_TRANSFER', variable]
      : ['options.transfer', option];
  if (name === undefined) return 'aio';
  if (name === 'aio' || name === 'plain') return name;
  throw outOfRange(source, "'aio' or 'plain'", name);
}
