// The module that stands in for Ziggy's package and its global, and the entry points that load it.
import { dirname, join } from 'node:path';
import type { Reference } from '../../../compile/reference';
import { SOURCE_ROOTS } from '../../../inspect/files';
import type { ScannedFile } from '../../../inspect/scan';
import { isInside, portablePath } from '../../../support/files';
import type { ScannedApp } from '../../old-tool';
import type { FileReferences } from '../shared/needed-options';

const NAME = 'ziggy-bridge';

/** What it exports. Only the TypeScript version has the types, and only TypeScript imports those. */
export const BRIDGE_EXPORTS = ['default', 'route', 'useRoute', 'ZiggyVue', 'RouteName', 'Config'];

const HEAD = `// Stands in for Ziggy wherever a call is not compiled in place. It holds the routes that the option dynamic lists.
import { route as compiledRoute } from 'routes.macro';
`;

const TAIL = `
export default route;

// While a view still has @routes, Ziggy's own global stays.
if (!('route' in globalThis)) Object.assign(globalThis, { route });
`;

const JAVASCRIPT = `${HEAD}
export const route = compiledRoute;

export const useRoute = () => route;

export const ZiggyVue = {
  install(app) {
    if (!app.provide) return void app.mixin({ methods: { route } });
    app.config.globalProperties.route = route;
    app.provide('route', route);
  },
};
${TAIL}`;

const TYPESCRIPT = `${HEAD}
export type { RouteName } from 'routes.macro';

export interface Config {
  url: string;
  port: number | null;
  defaults: Record<string, string | number>;
  routes: Record<string, unknown>;
}

/** A config in the last argument is ignored. */
type WithConfig = (name: string, params: unknown, absolute: boolean | undefined, config: unknown) => string;

export const route = compiledRoute as typeof compiledRoute & WithConfig;

export const useRoute: (config?: unknown) => typeof route = () => route;

interface VueApp {
  config: { globalProperties: object };
  provide(key: string, value: unknown): unknown;
}

export const ZiggyVue: { install(app: VueApp, config?: unknown): void } = {
  install(app) {
    Object.assign(app.config.globalProperties, { route });
    app.provide('route', route);
  },
};
${TAIL}`;

/** The scripts that a page or a server starts from: those that a bundler's config or `@vite` names, or that start Inertia or Vue. */
export function findEntries({ files, builds, scanned }: ScannedApp): string[] {
  const naming = [
    ...builds.bundlers.map(({ file }) => files.read(file)),
    ...scanned
      .filter(({ file, text }) => file.endsWith('.blade.php') && text.includes('@vite'))
      .map(({ text }) => text),
  ];
  const named = new Set(
    naming
      .flatMap((text) => text.split(/['"`]/))
      .filter((word) => /^[\w./-]+\.[jt]sx?$/.test(word))
      .map((word) => files.path(word)),
  );
  const isEntry = ({ file, text, imports }: ScannedFile): boolean =>
    /\.[jt]sx?$/.test(file) &&
    dirname(file) !== files.root &&
    (named.has(file) || text.includes('createInertiaApp(') || imports.some(({ names }) => names.includes('ZiggyVue')));
  return scanned.filter((one) => isEntry(one) && !builds.whyNotCompiled(one.file)).map(({ file }) => file);
}

/** `users` are the files that will import it. */
export function bridgeFor({ files, scanned }: ScannedApp, users: string[]): FileReferences {
  const isTyped = files.has('tsconfig.json') && scanned.some(({ file }) => /(?<!\.d|\.config)\.tsx?$/.test(file));
  const roots = SOURCE_ROOTS.map((root) => files.path(root));
  const folder = roots.find((root) => users.some((file) => isInside(root, file))) ?? dirname(users[0] ?? files.root);
  const earlier = files.all().find(isBridge);
  // Once it is written, it is the user's to edit.
  const text = earlier ? files.read(earlier) : isTyped ? TYPESCRIPT : JAVASCRIPT;
  const start = Math.max(0, text.indexOf('= compiledRoute'));
  const asValue: Reference = { imported: 'route', expression: { use: 'value', node: { start, end: start } } };
  return { file: earlier ?? join(folder, `${NAME}.${isTyped ? 'ts' : 'js'}`), text, references: [asValue] };
}

export const isBridge = (path: string): boolean => path.replace(/\.[jt]s$/, '').endsWith(NAME);

export const moduleNameOf = (bridge: string, importer: string): string =>
  portablePath(dirname(importer), bridge)
    .replace(/^(?!\.\.?\/)/, './')
    .replace(/\.ts$/, '');
