export type { ProxyHeader } from './header';
export { readProxyHeader } from './read';
