export { encodeFrame, FrameDecoder, type FrameOptions, frames } from './frames';
export { LineDecoder, type LineOptions, lines } from './lines';
