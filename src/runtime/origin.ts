import { fail, refuse } from './errors';
import type { Site } from './spec';

interface Origin {
  scheme?: string;
  host: string;
  port: string;
  /** Its path, with no slash at the end. */
  base: string;
}

/** A host ends where a browser would end it, and only a port and a path may follow. A sandboxed page's origin is `null`. */
const ORIGIN = /^(?!null$)(?:(?:([\w-]+):)?\/\/)?(\[[\w:.]+]|[^\s:/\\?#@]*):?(\d*)((?:\/[^\s\\?#]*?)??)\/?$/;

let lastText: string | undefined;
let lastOrigin: Origin;

/** An app has one origin, so the last answer is kept. `name` is for errors. */
export function splitOrigin(text = '', name = 'An origin'): Origin {
  if (text !== lastText) {
    const [, scheme, host, port, base] = ORIGIN.exec(text) ?? refuse(name, 'host', text);
    lastText = text;
    lastOrigin = { scheme, host, port, base };
  }
  return lastOrigin;
}

export const originOf = (site: Site, name?: string): Origin =>
  splitOrigin(site.prefixOrigin ?? site.host ?? globalThis.location?.origin, name);

/** The rest of a URL's path after the app's sub-path, if it lies below that. The sub-path may be written with no escapes. */
export function pathBelow(base: string, { pathname }: URL): string | undefined {
  const inUpperCase = (path: string): string => path.replace(/%\w\w/g, (escape) => escape.toUpperCase());
  const start = base ? inUpperCase(new URL(`http://host${base}/`).pathname) : '/';
  if (inUpperCase(`${pathname}/`).startsWith(start)) return pathname.slice(start.length - 1);
}

export const noHost = (name: string): never =>
  fail(name + ' needs a host option, configure({ origin }) or location.origin');

/** Reads a prefix such as `app/` or `https://api.test/v1`. */
export function splitPrefix(given: string): Pick<Site, 'prefix' | 'prefixOrigin'> {
  const [, prefixOrigin, path] =
    /^((?:https?:)?\/\/[^\s/\\?#@]+)?(?!\w+:\/\/)([^\p{Cc}\\?#]*)$/iu.exec(given) ??
    fail(`the prefix "${given}" is neither a path nor an HTTP URL`);
  return { prefix: path.replace(/^\/*/, '/').replace(/\/+$/, ''), prefixOrigin };
}
