// Which of the files in an app's folder are no part of its backend. Each test takes a path from that folder, with forward
// slashes, and with a slash at the end of a folder's.
import { basename } from 'node:path';
import { RUNNERS } from '../backends';
import { isZiggyText } from '../manifest/ziggy';
import { textIfAny } from '../support/files';

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'), 'i');

/** What a bundler reads or writes. */
const FRONT_END = anyOf(
  /\.([cm]?[jt]sx?|vue|svelte|astro|coffee|css|s[ac]ss|less|styl|pcss|map|wasm|tsbuildinfo|LICENSE\.txt|gz|br)$/,
  /\.(png|jpe?g|gif|svg|webp|avif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|webm)$/,
  /(^|\/)([\w-]*manifest[\w.-]*|[jt]sconfig[\w.-]*|package(-lock)?|routes\.macro\.config)\.json$/,
  /(^|\/)(yarn\.lock|pnpm-lock\.yaml|bun\.lockb?|\.(babel|swc)rc|\.eslintcache)$/,
  /(^|\/)(node_modules|\.(yarn|pnpm-store|vite|next|nuxt|svelte-kit|swc|turbo|cache|parcel-cache))\/|^dist\//,
);

const TESTS = /^(tests?|spec|e2e|cypress|coverage|\.phpunit\.cache)\/|(^|\/)(__tests__|__snapshots__)\//;

/** What git, an editor, a logger or a database writes. */
const SCRATCH = anyOf(
  /(^|\/)(\.git(\/|$)|\.(idea|vscode)\/|\.DS_Store$)/,
  /\.(log|pid|sw[a-p]|tmp|sqlite3?(-\w+)?)$|~$/,
);

export const isScratch = (path: string): boolean => SCRATCH.test(path);

const LEFT_OUT = anyOf(FRONT_END, TESTS, SCRATCH, /^tmp\//);

/** Such a file counts only where the boot was seen to read it. */
export const isLeftOut = (path: string): boolean => LEFT_OUT.test(path);

/** A watcher must not follow these even where the boot reads them, or a build would set off the next. */
export const mayBeBuilt = (path: string): boolean =>
  FRONT_END.test(path) || /^(public|tmp|app\/assets\/builds)(\/|$)/.test(path);

/** Settings and keys are kept out of git, but a boot reads them. */
export const isLocalSetting = (path: string): boolean =>
  /(^|\/)\.env[^/]*$|^config\/([^/]+|credentials\/.*)$|^\.bundle\/(config)?$/.test(path);

export const isCode = (path: string): boolean => RUNNERS.some(({ extension }) => path.endsWith(`.${extension}`));

/** A view counts by its name, and not by its text. */
export const isView = (path: string): boolean =>
  /\.(blade\.php|html\.\w+|haml|slim|jbuilder)$|(^|\/)index\.html$/.test(path) ||
  (/(^|\/)views\/.*\.\w+$/.test(path) && !isCode(path));

/** A manifest, a pool's file or a cache entry of ours, or Ziggy's JSON. They go by any name, so their text must tell. */
export function isOwnOutput(file: string): boolean {
  if (isCode(file)) return false;
  const text = textIfAny(file);
  return /^\s*\{\s*"format":\s*"routes\.macro/.test(text) || (basename(file).endsWith('.json') && isZiggyText(text));
}
