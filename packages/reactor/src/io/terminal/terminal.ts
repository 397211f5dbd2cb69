import { Connection } from '../stream/connection';

/** A connection to a terminal: either side of a pty, a serial line, or our own stdio. */
export class Terminal extends Connection {}
