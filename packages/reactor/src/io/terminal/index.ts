export type { TerminalSize } from '@pselect/core/internal';
export { Terminal } from './terminal';
