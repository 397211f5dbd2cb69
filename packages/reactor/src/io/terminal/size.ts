import { checkInteger, checkObject, type TerminalSize } from '@pselect/core/internal';

/** 0 is what a terminal that does not know its size says, so it can be passed on. */
export function checkSize(name: string, size: TerminalSize): void {
  checkObject(name, size);
  checkInteger(`${name}.rows`, size.rows, 0, 0xffff);
  checkInteger(`${name}.columns`, size.columns, 0, 0xffff);
}
