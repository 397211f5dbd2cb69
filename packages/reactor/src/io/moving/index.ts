export type { PipeOptions } from './pipe-to';
export { RateLimit, type RateLimitOptions } from './rate-limit';
export type { SendFileOptions } from './send-file';
