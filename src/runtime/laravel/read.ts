import type { Reader } from '../match/match';

/** Laravel decodes the whole path before it matches, so the captured values need no further decoding. */
export const readLaravel: Reader = ({ hostname, protocol }, path) => [
  { host: hostname, protocol, path: decodeURIComponent(path.replace(/(^|[^/])\/+$/, '$1')) || '/' },
  String,
];
