export { encodeFrame, FrameDecoder, type FrameOptions, frames } from './frames';
export { LineDecoder, lines } from './lines';
export type { LineOptions } from '../reading/line-format';
