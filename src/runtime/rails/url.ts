import { noHost, originOf, splitOrigin } from '../origin';
import type { Params, Spec } from '../spec';
import { toText } from '../values';

/** Follows Rails' `URL.build_host_url`. */
export const railsOrigin = (name: string, spec: Spec, options: Params): string => {
  const site = originOf(spec);
  const [, scheme = site[1] ?? 'http', host, hostPort, base] = options.host ? splitOrigin(options.host) : site;
  const { port = hostPort, subdomain = true } = options;
  const start = toText((options.protocol ?? scheme) || '').replace(/\W/g, '');
  const labels = (host || noHost(name)).split('.');
  const top = labels.splice(~((options.tld_length as number) ?? 1)).join('.');
  return (
    (start && start + ':') +
    '//' +
    (options.user && options.password
      ? (new URLSearchParams([[options.user, options.password] as string[]]) + '@').replace('=', ':')
      : '') +
    (/\.\d+$/.test(host)
      ? host
      : [...(subdomain === true ? labels : subdomain ? [toText(subdomain)] : []), options.domain ?? top].join('.')) +
    (port && port != (start && (start == 'https' ? 443 : 80)) ? ':' + port : '') +
    base
  );
};
