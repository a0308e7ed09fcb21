import type { Reader } from '../match/match';

/** Rails normalizes the path and matches it while it is still escaped, and then decodes each captured value. */
export const readRails: Reader = ({ hostname, port, protocol }, path, { tldLength = 1 }) => {
  const labels = /(\d+\.){3}\d+$/.test(hostname) ? [] : hostname.split('.');
  const domain = labels.splice(~tldLength).join('.');
  const facts = {
    path:
      `/${path}`
        .replace(/\/+/g, '/')
        .replace(/\/$/, '')
        .replace(/%\w\w/g, (escape) => escape.toUpperCase()) || '/',
    host: hostname,
    domain,
    subdomain: labels.join('.'),
    protocol: protocol + '//',
    port: port || (protocol == 'https:' ? '443' : '80'),
  };
  return [facts, decodeURIComponent];
};
