// Sorts the files in an app's folder by whether they can affect its routes. Each test takes a path relative to that
// folder, with forward slashes. A folder's path ends in a slash.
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
  /(^|\/)(\.git(\/|$)|\.(idea|vscode|zed|history)\/|\.DS_Store$)/,
  /\.(log|pid|tmp|sqlite3?(-\w+)?)$/,
  // The locks, backups and auto-saves of Emacs, Vim, JetBrains' editors, Kate, gedit, nano, LibreOffice and macOS.
  /(^|\/)(\.(#|_|~lock\.|goutputstream-)[^/]*|#[^/]*#|4913)$|(\.(sw[a-px]|kate-swp|crswap|save)|___jb_\w+___|~)$/,
);

export const isScratch = (path: string): boolean => SCRATCH.test(path);

const LEFT_OUT = anyOf(FRONT_END, TESTS, SCRATCH, /^tmp\//);

/** Whether a change to this file is ignored, unless the boot was seen to read it. */
export const isLeftOut = (path: string): boolean => LEFT_OUT.test(path);

/** Whether a build may write this file. A watcher must not follow it, or each build would trigger the next. */
export const mayBeBuilt = (path: string): boolean =>
  FRONT_END.test(path) || /^(public|tmp|app\/assets\/builds)(\/|$)/.test(path);

/** Settings and keys are often ignored by git, but a boot reads them, so they still count as the backend's files. */
export const isLocalSetting = (path: string): boolean =>
  /(^|\/)\.env[^/]*$|^config\/([^/]+|credentials\/.*)$|^\.bundle\/(config)?$/.test(path);

export const isCode = (path: string): boolean => RUNNERS.some(({ extension }) => path.endsWith(`.${extension}`));

export const isData = (path: string): boolean => /\.(json|ya?ml|toml|ini|xml|csv|txt)$/.test(path);

/** Adding or removing a view may change the routes, but editing one does not, so only its name is tracked. */
export const isView = (path: string): boolean =>
  /\.(blade\.php|html\.\w+|haml|slim|jbuilder)$|(^|\/)index\.html$/.test(path) ||
  (/(^|\/)views\/.*\.\w+$/.test(path) && !isCode(path));

/**
 * Whether a file is one that we write: a manifest, a pool's file, a cache entry or Ziggy's JSON. These can have any
 * name, so the contents decide.
 */
export function isOwnOutput(file: string): boolean {
  if (isCode(file)) return false;
  const text = textIfAny(file);
  return /^\s*\{\s*"format":\s*"routes\.macro/.test(text) || (basename(file).endsWith('.json') && isZiggyText(text));
}
