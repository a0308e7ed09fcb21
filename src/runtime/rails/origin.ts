// Builds the origin of an absolute URL, as Rails' `URL.build_host_url` does.
import { wellFormed } from '../escape';
import { noHost, originOf, splitOrigin } from '../origin';
import type { Route } from '../route';
import type { Params } from '../spec';
import { toText } from '../values';
import { optionText } from './options';

const LABELS = /^[^\s:/\\?#@]*$/;

/** Swaps the subdomain or the domain of a host name. An IP address has neither. */
function withDomains(route: Route, host: string, { subdomain = true, domain, tld_length }: Params): string {
  if ((subdomain === true && !domain) || /\.\d+$/.test(host)) return host;
  const labels = host.split('.');
  // Safe: `~` makes a number of any value.
  const ownDomain = labels.splice(~((tld_length as number) ?? 1)).join('.');
  const front = subdomain === true ? labels.join('.') : optionText(route, 'subdomain', subdomain, LABELS);
  return (front && front + '.') + optionText(route, 'domain', domain || ownDomain, LABELS);
}

/** The `user:password@` of a URL. Rack escapes both like form fields, which `URLSearchParams` does too. */
function credentialsOf({ name }: Route, options: Params): string {
  if (!options.user) return '';
  const pair = ['user', 'password'].map((key) => wellFormed(toText(options[key], name, key), name, key));
  return (new URLSearchParams([pair]) + '@').replace('=', ':');
}

export function railsOrigin(route: Route, options: Params): string {
  const { name } = route;
  const site = originOf(route, name);
  const origin = options.host ? splitOrigin(toText(options.host, name, 'host'), name) : site;
  const protocol =
    options.protocol == null
      ? (origin.scheme ?? site.scheme ?? 'http')
      : optionText(route, 'protocol', options.protocol, /^([a-z][a-z\d+.-]*)?:?(\/\/)?$/i).replace(/[:/]+/, '');
  const port = options.port === undefined ? origin.port : optionText(route, 'port', options.port, /^\d*$/);
  // With no protocol the URL starts with `//`, and any port is written.
  const usualPort = protocol && (protocol == 'https' ? '443' : '80');
  return (
    (protocol ? protocol + '://' : '//') +
    credentialsOf(route, options) +
    withDomains(route, origin.host || noHost(name), options) +
    (port && port != usualPort ? ':' + port : '') +
    origin.base
  );
}
