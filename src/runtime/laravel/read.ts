import type { Reader } from '../match/match';

/** Laravel decodes the path first, and matches that. */
export const readLaravel: Reader = ({ hostname, protocol }, path) => [
  { host: hostname, protocol, path: decodeURIComponent(path.replace(/(^|[^/])\/+$/, '$1')) || '/' },
  String,
];
