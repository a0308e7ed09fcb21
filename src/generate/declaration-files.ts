// The declarations with their links, and the map that "go to definition" follows into Ruby and PHP.
import { spawnSync } from 'node:child_process';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Codec from '@jridgewell/sourcemap-codec';
import type { Catalog } from '../catalog/catalog';
import type { Options } from '../options/types';
import { remember } from '../support/data';
import { portablePath } from '../support/files';
import { lazy } from '../support/lazy';
import { MACRO } from '../support/package';
import { printDeclarations } from './declarations';
import { withFingerprint } from './fingerprint';
import { type Place, Places } from './places';
import { typesSourceHash } from './source-hash';

const codec = lazy<typeof Codec>('@jridgewell/sourcemap-codec');

const isIgnored = (file: string): boolean =>
  spawnSync('git', ['check-ignore', '-q', file], { stdio: 'ignore' }).status === 0;

/** Escapes the characters by which a file's name could end the Markdown link or the comment around it. */
const escapeUrl = (url: string): string => url.replace(/[()*<@]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);

/** A link, and the end of its comment. */
const LINK = / \[([^\]\n]+:\d+)]\((\S+#L\d+)\) \*\//;

/** The same before the name of a member. */
const LINKED = new RegExp(`${LINK.source} ("(?:\\\\.|[^"\\\\])*"|[\\w$]+)`);

const MAP_COMMENT = '//# sourceMappingURL=';

/** The declarations without their links, for `types --check`: a link changes whenever a line in a controller moves. */
export const withoutLinks = (text: string): string =>
  text.replace(new RegExp(LINK, 'g'), ' */').replace(new RegExp(`${MAP_COMMENT}.*\\r?\\n`), '');

/**
 * jsbundling, Shakapacker and vite_ruby treat every file in these folders as an entry point, and would fail on a `.map`
 * file. So the map goes to the cache instead.
 */
const ENTRY_FOLDER = /(^|[\\/])(app[\\/](javascript|packs)|entrypoints)[\\/]/;

const mapFileFor = (root: string, file: string): string =>
  ENTRY_FOLDER.test(file) ? join(root, 'node_modules', '.cache', MACRO, `${basename(file)}.map`) : `${file}.map`;

function printMap(file: string, mapFile: string, text: string, linked: Map<string, Place>): string {
  const sources = new Map<string, number>();
  const lines = text.split('\n').map((line): Codec.SourceMapLine => {
    const found = LINKED.exec(line);
    const place = found && linked.get(found[2]);
    if (!place) return [];
    const source = remember(sources, place.file, () => sources.size);
    const end = found.index + found[0].length;
    const start = end - found[3].length;
    // For a name with no mapping, TypeScript uses the next segment. The empty first one keeps that from finding this
    // route.
    return [[start - 1], [start, source, place.line - 1, 0], [end, source, place.line - 1, 0]];
  });
  const paths = [...sources.keys()].map((source) => portablePath(dirname(mapFile), source));
  return `${JSON.stringify({ version: 3, file: portablePath(dirname(mapFile), file), sources: paths, names: [], mappings: codec().encode(lines) })}\n`;
}

export interface DeclarationFiles {
  /** The declarations, and then their map if any route has a place. */
  files: [file: string, text: string][];
  /** The controllers that the places come from. */
  controllers: string[];
}

export function declarationFiles(
  project: { root: string; catalog: Catalog; options: Options },
  file: string,
): DeclarationFiles {
  const places = new Places();
  const linked = new Map<string, Place>();
  const urls = new Map<string, string>();
  let isPrivate: boolean | undefined;
  // VS Code follows only absolute links, but a committed file must not name this machine's folders. So links are
  // absolute only if git ignores the file.
  const urlOf = (target: string): string => {
    isPrivate ??= isIgnored(file);
    const steps = portablePath(dirname(file), target).split('/');
    return isPrivate ? pathToFileURL(target).href : steps.map(encodeURIComponent).join('/');
  };
  const linkTo = (place?: Place): string | undefined => {
    if (!place) return undefined;
    const url = `${remember(urls, place.file, () => escapeUrl(urlOf(place.file)))}#L${place.line}`;
    linked.set(url, place);
    return `[${basename(place.file).replace(/[^\p{L}\p{N}_.-]/gu, '-')}:${place.line}](${url})`;
  };

  const declarations = printDeclarations(project, {
    toHelper: (app, route) => linkTo(places.ofHelper(app, route)),
    toAction: (app, route) => linkTo(places.ofAction(app, route)),
  });
  const text = withFingerprint(declarations, typesSourceHash(project.catalog, project.options), withoutLinks);
  const controllers = [...places.texts.keys()];
  if (linked.size === 0) return { files: [[file, text]], controllers };
  const mapFile = mapFileFor(project.root, file);
  return {
    files: [
      [file, `${text}${MAP_COMMENT}${portablePath(dirname(file), mapFile)}\n`],
      [mapFile, printMap(file, mapFile, text, linked)],
    ],
    controllers,
  };
}
