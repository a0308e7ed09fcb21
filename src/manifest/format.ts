import type { BackendName } from '../options/types';
import type { Json } from '../support/data';

export const FORMAT = 'routes.macro';
/**
 * The newest version. A manifest is written with the lowest version that can hold it, so that upgrading this package
 * does not change committed files.
 */
export const FORMAT_VERSION = 3;

export type Scalar = Extract<Json, string | number | boolean | null>;

/** One route. A manifest lists them in the order that the router tries them. docs/formats.md describes each key. */
export interface Route {
  name?: string;
  /** Empty where any verb will do. */
  verbs: string[];
  path: string;
  controller?: string;
  action?: string;
  defaults?: Record<string, Scalar>;
  constraints?: Record<string, string>;

  // Rails
  conditions?: Record<string, string>;
  selectors?: string[];
  guarded?: boolean;
  mount?: 'engine' | 'app';
  inEngine?: boolean;
  /** Needs version 3. */
  engineDefaults?: Record<string, Scalar>;

  // Laravel
  domain?: string;
  scheme?: 'http' | 'https';
  fields?: Record<string, string>;
  secondary?: boolean;
  /** Needs version 3. */
  aliases?: Record<string, string>;
}

export type NamedRoute = Route & { name: string };

export interface Manifest<Item extends Route = Route> {
  format: typeof FORMAT;
  version: 1 | 2 | typeof FORMAT_VERSION;
  backend: BackendName;
  /** The framework's version: major and minor for Rails, and major alone for Laravel. */
  framework?: string;
  base?: string;
  defaults?: Record<string, Scalar>;
  tldLength?: number;
  direct?: string[];
  /** Needs version 2. Written only if the default locale's route is not the last of each group of translations. */
  defaultLocale?: string;
  routes: Item[];
}

export type ManifestBody<Item extends Route = Route> = Omit<Manifest<Item>, 'format' | 'version'>;

function lowestVersionFor({ routes, defaultLocale }: ManifestBody): Manifest['version'] {
  if (routes.some(({ engineDefaults, aliases }) => engineDefaults ?? aliases)) return 3;
  return defaultLocale === undefined ? 1 : 2;
}

export const manifestOf = <Item extends Route = Route>(body: ManifestBody<Item>): Manifest<Item> => ({
  format: FORMAT,
  version: lowestVersionFor(body),
  ...body,
});

/** One route to a line, so that a diff shows just the routes that changed. */
export function printManifest({ routes, ...header }: Manifest): string {
  const head = Object.entries(header).filter(([, value]) => value !== undefined);
  return [
    '{',
    ...head.map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)},`),
    '  "routes": [',
    routes.map((route) => `    ${JSON.stringify(route)}`).join(',\n'),
    '  ]',
    '}\n',
  ].join('\n');
}
