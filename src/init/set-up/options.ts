import { basename } from 'node:path';
import { App } from '../../catalog/app';
import { Catalog } from '../../catalog/catalog';
import { ConfigEdit, valueAt } from '../../inspect/config-edit';
import type { ProjectFiles } from '../../inspect/files';
import type { Routing } from '../../inspect/route-uses';
import { optionsFileIn } from '../../options/config-file';
import type { Options } from '../../options/types';
import { byHand, type Proposal } from '../proposal';

/** The project with more options. One that it has set itself stays as it is. */
export function withOptions({ catalog, options: own }: Routing, added: Options): Routing {
  const { manifest, origin, options: present } = catalog.main.app;
  const options = { ...added, ...own };
  const main = new App(manifest, { ...options, defaults: present.defaults ?? added.defaults }, undefined, origin);
  const others = new Map([...catalog.others].map(([name, other]) => [name, other.app]));
  return { options, catalog: new Catalog({ main, others, absent: catalog.absent }, catalog.optionsPlace) };
}

/** Adds options to the project's config, or else tells the user to add them. */
export function addOptions(files: ProjectFiles, options: Options): Proposal {
  const entries = Object.entries(options);
  if (entries.length === 0) return {};
  const file = basename(optionsFileIn(files.root) ?? 'routes.macro.config.json');
  const text = files.read(file) || '{}';
  if (text.trim() === '{}') return { edits: [[file, `${JSON.stringify(options, null, 2)}\n`]] };

  const edit = ConfigEdit.open(file, text);
  const whole = edit?.exportedObject();
  const object =
    whole && file === 'package.json' ? (valueAt(whole, 'routesMacro') ?? valueAt(whole, 'railsMacro')) : whole;
  const isPlain = edit && object?.type === 'ObjectExpression';
  if (isPlain)
    edit.addKeys(
      object,
      entries.map(([key, value]) => [key, edit.print(value)]),
    );
  const edited = isPlain && edit.result();
  return edited ? { edits: [[file, edited]] } : byHand(`In ${file}, add these options: ${JSON.stringify(options)}`);
}

export const notYetSet = (options: Options, own: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([key]) => !(key in own)));
