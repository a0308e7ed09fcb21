// What a folder in `from` tells the pipeline about its tool.
import type { AppCatalog } from '../catalog/app-catalog';
import type { FileText, ProjectFiles } from '../inspect/files';
import { type Remark, remarkAt } from '../inspect/remark';
import type { ScannedFile, Search } from '../inspect/scan';
import type { Options } from '../options/types';
import type { Project } from '../project/source';
import type { Script } from './edit/script';
import type { Proposal } from './proposal';
import type { Builds } from './set-up/builds';

export type FindTool = (files: ProjectFiles, catalog: AppCatalog, options: Options) => OldTool | undefined;

/** As a `Search`, it says what the scan must look for. */
export interface OldTool extends Search {
  name: string;
  /** The absolute paths of the files and folders that it generates, which are not scanned. */
  outputs: string[];
  decide(app: ScannedApp): Decision;
}

export interface ScannedApp {
  files: ProjectFiles;
  project: Project;
  builds: Builds;
  scanned: ScannedFile[];
}

export interface Move {
  file: string;
  /** Edits the script, or throws `CannotMove`. `scanned` is of the same text. */
  edit(script: Script, scanned: ScannedFile): void;
  /** URLs would be wrong without this edit, so a refusal of it is a blocker. */
  isRequired?: boolean;
  /** The file gives other code the old tool's global, so it is written only once that code no longer needs it. */
  isLast?: boolean;
}

/** All that moving from one tool takes. If any tool has a blocker, none of it is done. */
export interface Decision {
  blockers?: Remark[];
  options?: Options;
  /** The files that serve what is not moved. */
  bridge?: FileText[];
  /** What keeps the bridge fresh, where no plugin does. */
  setUp?: Proposal;
  moves: Move[];
  /** Calls whose URL will differ. */
  differences?: Remark[];
  notes?: Remark[];
  /** The lines of a file that still need the tool. It is given each file as that will be after the moves. */
  usesLeftIn(file: ScannedFile): Remark[];
  /** How to take the tool out, once nothing uses it. */
  removal: string;
}

export const STILL_IMPORTED = "This may still use the old tool. Rewrite it with 'routes.macro', or delete it.";

export const IN_A_VIEW =
  'No bundler compiles this script, and it may run before your bundle, so it needs the old tool’s global. Have the server write the URL, or see docs/scripts-in-views.md.';

const MOCKED =
  'A test mocks this module, and compiled calls cannot be mocked. Have the test expect the real URL, remove the mock, and run init again.';

/** The decision for a tool with no bridge: each file that imports it moves by itself, or else is listed. */
export function fileByFile(
  { scanned, builds }: ScannedApp,
  follows: Search['follows'],
  edit: Move['edit'],
): Pick<Decision, 'moves' | 'usesLeftIn'> {
  const importsIn = ({ file, imports }: ScannedFile): ScannedFile['imports'] =>
    imports.filter(({ module }) => follows(file, module));
  // A file that moved would stop getting the mock, and its tests would fail.
  const mocked = new Set(scanned.flatMap(importsIn).flatMap(({ kind, module }) => (kind === 'mock' ? module : [])));
  const isMocked = (one: ScannedFile): boolean => importsIn(one).some(({ module }) => mocked.has(module));
  const causeIn = (one: ScannedFile): string =>
    builds.whyNotCompiled(one.file) ?? one.fault?.message ?? (isMocked(one) ? MOCKED : STILL_IMPORTED);
  return {
    moves: scanned
      .filter((one) => importsIn(one).length > 0 && !isMocked(one) && builds.canEdit(one))
      .map(({ file }) => ({ file, edit })),
    usesLeftIn: (one) => importsIn(one).map(({ source }) => remarkAt(one, source.start, causeIn(one))),
  };
}
