// What `init` would do to a project.
import { App } from '../catalog/app';
import { Catalog } from '../catalog/catalog';
import { GLOBALS } from '../compile/reference';
import { declarationFiles } from '../generate/declaration-files';
import { findReferences } from '../hosts/text/find';
import { howToSet, type OptionsPlace } from '../options/place';
import type { BackendName, Options } from '../options/types';
import type { Project, RouteSource } from '../project/source';
import { compact } from '../support/data';
import { isInside } from '../support/files';
import { setUpToolchains } from './add-plugins';
import { dynamicRoutes } from './dynamic-routes';
import { setUpEditor, typesFileFor } from './editor';
import { findOldTools, moveFile } from './moves';
import type { Remark } from './site';
import { readSources, type Sources } from './sources';
import { type Fault, survey } from './survey';
import { type Change, Workspace } from './workspace';
import { writeOptions } from './write-options';

export interface Plan {
  backend: BackendName;
  toolchains: string[];
  tools: string[];
  changes: Change[];
  /** The declarations and their map, which every build writes anew. */
  types: Change[];
  differences: Remark[];
  /** What would still fail the build, such as a name that the backend lacks. */
  errors: Remark[];
  steps: Remark[];
}

/** The project as it would be with other options. */
function under(
  { root, catalog: { main, others, absent, optionsPlace } }: Project,
  options: Options,
): Omit<Project, 'version'> {
  const apps = new Map([...others].map(([name, { app }]) => [name, app]));
  return {
    root,
    options,
    catalog: new Catalog(
      {
        main: new App(
          main.app.manifest,
          { ...options, defaults: main.app.options.defaults },
          undefined,
          main.app.origin,
        ),
        others: apps,
        absent,
      },
      optionsPlace,
    ),
  };
}

function usesGlobals({ scripts }: Sources): boolean {
  return [...scripts].some(([file, code]) => {
    const count = (withGlobals: boolean): number =>
      findReferences(code, file, () => withGlobals)?.references.length ?? 0;
    try {
      return GLOBALS.some((name) => code.includes(name)) && count(true) > count(false);
    } catch {
      // The survey reports a file that cannot be read.
      return false;
    }
  });
}

/** One line for all the names that the backend lacks. Only a person can tell a typo from a feature that is off. */
function optionalAdvice(errors: Fault[], place: OptionsPlace): Remark[] {
  const lacked = errors.flatMap(({ problem }) => {
    if (problem.code === 'noMatch') return problem.pattern;
    return problem.code === 'unknownName' && problem.mayBeOptional ? problem.name : [];
  });
  const names = [...new Set(lacked)].sort();
  const message = `Mend each typo among these, and for the rest ${howToSet(place, ['optional'], names).join(': ')}`;
  return names.length > 1 ? [{ message }] : [];
}

export function planSetUp(source: RouteSource): Plan {
  const project = source.load();
  const workspace = new Workspace(project.root, project.catalog.main.app.origin?.dir);
  const { configs: toolchains } = setUpToolchains(workspace, source, project);
  const tools = findOldTools(workspace, project.catalog.main);
  const outputs = tools.flatMap((tool) => tool.outputs).map((path) => workspace.path(path));
  const found = readSources(project.root);
  const files = [...found.scripts.keys()].filter(
    (file) => !outputs.some((output) => file === output || isInside(output, file)),
  );

  if (toolchains.length > 0) for (const tool of tools) for (const file of files) moveFile(workspace, tool, file);
  const sources = { ...found, scripts: new Map(files.map((file) => [file, workspace.read(file)])) };

  const wanted: Options = compact({
    types: toolchains.length > 0 && typesFileFor(workspace),
    globals: toolchains.length > 0 && tools.some(({ hasGlobals }) => hasGlobals) && usesGlobals(sources),
    ...tools.reduce<Options>((all, { options }) => ({ ...all, ...options }), {}),
  });
  const withoutDynamic = under(project, { ...wanted, ...project.options, dynamic: undefined });
  const dynamic = dynamicRoutes(withoutDynamic.catalog, survey(withoutDynamic, sources).errors, sources);
  if (dynamic.remarks.length > 0 && (dynamic.names.length > 0 || dynamic.areAllSeen)) wanted.dynamic = dynamic.names;
  writeOptions(workspace, Object.fromEntries(Object.entries(wanted).filter(([key]) => !(key in project.options))));

  const result = under(project, { ...wanted, ...project.options });
  const { errors, warnings } = survey(result, sources);
  const typesFile = typeof result.options.types === 'string' && workspace.path(result.options.types);
  if (typesFile) setUpEditor(workspace, typesFile);
  return {
    backend: project.catalog.main.app.manifest.backend,
    toolchains,
    tools: tools.map(({ name }) => name),
    changes: workspace.changes(),
    types: typesFile ? declarationFiles(result, typesFile).files.map(([file, after]) => ({ file, after })) : [],
    differences: workspace.differences,
    errors: errors.map(({ file, line, column, message }) => ({ file, line, column, message })),
    steps: [
      ...optionalAdvice(errors, project.catalog.optionsPlace),
      ...workspace.steps,
      ...(result.options.dynamic ? dynamic.remarks : []),
      ...warnings,
      ...tools.map(({ removal }) => ({ message: removal })),
    ],
  };
}
