// Rewrites the scripts, and works out which options they need in order to build. An edit that would fail the build is
// undone.
import { parse } from 'node:path';
import { App } from '../catalog/app';
import { Catalog } from '../catalog/catalog';
import { SOURCE_FILE } from '../hosts/text/transform';
import type { Options } from '../options/types';
import type { Project } from '../project/source';
import { isInside, portablePath } from '../support/files';
import { RUNTIME } from '../support/package';
import type { Builds } from './add-plugins';
import { needsDynamic } from './dynamic-routes';
import { WINDOW } from './inline-scripts';
import { BARE_ARGUMENTS, isCompiledLate, standInsFor } from './late-scripts';
import { isOutputOf } from './mentions';
import { moveFile } from './moves';
import type { OldTool } from './moves/move';
import type { Remark } from './site';
import { isGenerated, type Texts } from './sources';
import { type Compiled, type Fault, HELPER_NAME, type Survey, surveyScripts } from './survey';
import { Workspace } from './workspace';

/**
 * Matches code that assigns the app's own value to the global, adds a member to it, or defines a Vue method `route`.
 */
const OWN_GLOBAL = new RegExp(
  `\\b(?:${WINDOW}|globalProperties\\.|prototype\\.)(Routes|route)(?:\\.\\w+\\s*=(?!=)|\\s*=(?!=|\\s*(?:require\\(|(?:window\\.)?(?:app)?(?:Routes|[rR]oute)\\s*(?:[;,}]|//|$))))` +
    /|^\s*(route)\s*(?:\([^()]*\)\s*\{|:\s*(?:function|\())(?<=\bmethods\s*:[^]*)/.source,
  'gm',
);

const NO_GLOBALS = 'Until then, init does not add the option globals, which compiles calls that have no import.';
const BY_HAND =
  'This call would give a different URL, and init cannot edit this language. Pass the value itself: not escaped, and not as the id of an object literal.';

/** The project as it would be with other options. */
function under({ catalog: { main, others, absent, optionsPlace } }: Project, options: Options): Compiled {
  const { manifest, origin, options: present } = main.app;
  const app = new App(manifest, { ...options, defaults: present.defaults }, undefined, origin);
  const apps = new Map([...others].map(([name, other]) => [name, other.app]));
  return { options, catalog: new Catalog({ main: app, others: apps, absent }, optionsPlace) };
}

type Place = [file: string, offset: number];

export interface Outcome {
  /** The options to add. */
  added: Options;
  project: Compiled;
  survey: Survey;
  /** The uses that need the option `dynamic`, and those that need `optional`. */
  unseen: Fault[];
  lacking: Fault[];
}

export class Migration {
  /** The files that were rewritten, each with its earlier text, so that the edit can be undone. */
  readonly moved = new Map<string, string>();
  private readonly files: string[];
  /** The uses of globals in other languages. These files are checked, and never edited. */
  private readonly standIns: [file: string, code: string][];
  /** The uses that only the option `globals` would compile. */
  private free: Place[] = [];
  private wantsGlobals = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly project: Project,
    private readonly tools: OldTool[],
    private readonly builds: Builds,
  ) {
    const ours = workspace
      .files()
      .filter((file) => isInside(workspace.root, file) && (SOURCE_FILE.test(file) || isCompiledLate(workspace, file)))
      .filter(
        (file) => !/^(public|vendor)\//.test(portablePath(workspace.root, file)) && !isGenerated(workspace.read(file)),
      )
      .filter((file) => !tools.some((tool) => isOutputOf(workspace, tool, file)));
    this.files = ours.filter((file) => SOURCE_FILE.test(file) && !file.endsWith('.d.ts'));
    this.standIns = ours
      .filter((file) => !SOURCE_FILE.test(file))
      .flatMap((file) => standInsFor(file, workspace.read(file)).map((code): [string, string] => [file, code]));
  }

  /**
   * Every script to check. This includes files that no plugin is known to compile, since a bundle may still import
   * them.
   */
  private scripts(): Texts {
    return new Map([...this.files, ...this.moved.keys()].map((file) => [file, this.workspace.read(file)]));
  }

  private surveyUnder(added: Options, overrides: Options = {}): [Compiled, Survey] {
    const project = under(this.project, { ...added, ...this.project.options, ...overrides });
    return [project, surveyScripts(project, [...this.scripts(), ...this.standIns])];
  }

  moveFiles(): void {
    const { workspace } = this;
    const setUp = new Map(workspace.changes().map(({ file, after }) => [file, after]));
    for (const file of this.files.filter((one) => this.builds.whyNotCompiled(one) === undefined))
      for (const tool of this.tools) moveFile(workspace, tool, file);
    for (const { file, before = '', after } of workspace.changes())
      if (after !== setUp.get(file)) this.moved.set(file, setUp.get(file) ?? before);
    this.wantsGlobals = !this.project.options.globals && this.mayCompileGlobals();
    if (!this.wantsGlobals || this.project.options.globals === false) this.giveUpGlobals();
  }

  /** Removes the old tool's globals from declaration files. With `globals` on, our generated types declare them. */
  moveDeclarations(): void {
    const { workspace } = this;
    for (const file of workspace.files().filter((one) => one.endsWith('.d.ts') && !isGenerated(workspace.read(one)))) {
      const before = workspace.read(file);
      for (const tool of this.tools)
        if (tool.hasGlobals && !isOutputOf(workspace, tool, file)) moveFile(workspace, tool, file);
      if (workspace.read(file) !== before) this.moved.set(file, before);
    }
  }

  /**
   * Undoes the edits to a file. If they made it configure the runtime or import a new module, the other moved files
   * rely on that, so every file's edits are undone.
   */
  takeBack(file: string): void {
    const { workspace, moved } = this;
    const before = moved.get(file);
    if (before === undefined) return;
    const isGained = (module: string): boolean => workspace.read(file).includes(module) && !before.includes(module);
    const newModules = [...moved.keys()].filter((one) => workspace.original(one) === undefined);
    if ([RUNTIME, ...newModules.map((one) => `/${parse(one).name}`)].some(isGained)) return this.takeBackAll();
    workspace.write(file, before);
    moved.delete(file);
  }

  takeBackAll(): void {
    for (const [file, before] of this.moved) this.workspace.write(file, before);
    this.moved.clear();
    this.wantsGlobals = false;
  }

  /** Without `globals`, a call with no import still reaches the old tool, so edits that suit it to ours are undone. */
  private giveUpGlobals(): void {
    this.wantsGlobals = false;
    for (const [file] of this.free) this.takeBack(file);
  }

  /**
   * Whether to turn `globals` on: some script calls the old tool's global, and the option would not also capture a
   * `route` or `Routes` that belongs to other code.
   */
  private mayCompileGlobals(): boolean {
    const { workspace } = this;
    const tools = this.tools.filter(({ hasGlobals }) => hasGlobals);
    if (tools.length === 0) return false;
    const placesIn = ([, { references, errors }]: [Compiled, Survey]): Place[] => [
      ...references.map(({ file, starts }): Place => [file, starts[0]]),
      ...errors.map(({ at }): Place => [at.path, at.reference ?? at.start]),
    ];
    const imported = new Set(placesIn(this.surveyUnder({})).map(String));
    const free = placesIn(this.surveyUnder({ globals: true })).filter((place) => !imported.has(String(place)));
    this.free = free;
    const nameAt = ([file, start]: Place): string | undefined =>
      /^(route|Routes)\b/.exec(workspace.read(file).slice(start, start + 7))?.[1];
    const oldName = this.project.catalog.main.app.manifest.backend === 'rails' ? 'Routes' : 'route';
    if (!free.some((place) => nameAt(place) === oldName && !this.builds.whyNotCompiled(place[0]))) return false;

    if (this.builds.refusesComponents && free.some(([file]) => !/\.[cm]?[jt]sx?$/.test(file))) return false;

    const redefined = [...this.scripts()].flatMap(([file, code]) =>
      [...code.matchAll(OWN_GLOBAL)].flatMap(({ 1: global, 2: method, index }): Place[] =>
        (global ?? method) === oldName ? [[file, code.indexOf(oldName, index)]] : [],
      ),
    );
    const foreign = [...free.filter((place) => (nameAt(place) ?? oldName) !== oldName), ...redefined];
    const message = `This route or Routes is not the old tool’s, and the option globals would replace it. Import it, or give it another name. ${NO_GLOBALS}`;
    workspace.steps.push(...foreign.map(([file, start]) => workspace.remarkAt(file, start, message)));
    return foreign.length === 0 && this.standIns.map((standIn) => this.needsNoEdit(...standIn)).every(Boolean);
  }

  /**
   * Runs the move on a stand-in (see late-scripts.ts), and reports what it finds at the real file's line. Returns false
   * if the call would need an edit, since we cannot edit that language.
   */
  private needsNoEdit(file: string, code: string): boolean {
    const { workspace } = this;
    const [trial, script] = [new Workspace(workspace.root, workspace.appDir), `${file}.js`];
    trial.write(script, code);
    for (const tool of this.tools) moveFile(trial, tool, script);
    const atUse = (message: string): Remark => workspace.remarkAt(file, code.search(/\S/), message);
    const causes = [...trial.steps.map(({ message }) => message), ...(trial.read(script) === code ? [] : [BY_HAND])];
    workspace.differences.push(...trial.differences.map(({ message }) => atUse(message)));
    workspace.steps.push(...causes.map((cause) => atUse(`${cause} ${NO_GLOBALS}`)));
    return causes.length === 0;
  }

  /**
   * The name to add to `optional`, if the fault is a use of a route that the backend lacks. The old tool built such
   * code, and failed only when it ran.
   */
  private lackedName({ problem, at }: Fault): string | undefined {
    if (problem.code === 'noMatch') return problem.pattern;
    if (problem.code !== 'unknownName' || !problem.mayBeOptional) return undefined;
    const code = this.workspace.read(at.path);
    const isCalled = SOURCE_FILE.test(at.path) ? code[at.end] === '(' : BARE_ARGUMENTS.test(code.slice(at.end));
    const isCalledHelper = isCalled && HELPER_NAME.test(code.slice(at.start, at.end));
    return (problem.scope[0] === 'route' ? /^\w[\w.:-]*$/.test(problem.name) : isCalledHelper)
      ? problem.name
      : undefined;
  }

  /** The outcome with only the project's present options, for when its config cannot be edited. */
  unchanged(): Outcome {
    const [project, survey] = this.surveyUnder({});
    return { added: {}, project, survey, unseen: [], lacking: [] };
  }

  /**
   * Adds the options that the moved files need, and undoes each edit that would still fail the build, until none does.
   * `base` holds the options that the project gets in any case.
   */
  settle(base: Options): Outcome {
    const { workspace, moved } = this;
    const own = this.project.options;
    const wanted: Options = { ...base, ...(this.wantsGlobals && { globals: true }) };
    const unseen = this.surveyUnder(wanted, { dynamic: undefined })[1].errors.filter(needsDynamic);
    if (unseen.length > 0) wanted.dynamic = '*';

    const faultsOfMove = ({ errors }: Survey): Fault[] =>
      errors.filter(({ at }) => moved.has(at.path) || this.wantsGlobals);
    const lacking: Fault[] = [];
    const names = new Set<string>();
    let [project, survey] = this.surveyUnder(wanted);
    // A call may name several missing routes but reports only the first, so repeat until no new name turns up.
    for (let known = -1; own.optional === undefined && known < names.size;) {
      known = names.size;
      for (const fault of faultsOfMove(survey)) {
        const name = this.lackedName(fault);
        if (name !== undefined && names.add(name)) lacking.push(fault);
      }
      if (names.size > known)
        [project, survey] = this.surveyUnder(Object.assign(wanted, { optional: [...names].sort() }));
    }

    const faults = faultsOfMove(survey);
    if (faults.length === 0) {
      const added = Object.fromEntries(Object.entries(wanted).filter(([key]) => !(key in own)));
      return { added, project, survey, unseen, lacking };
    }
    const inMoved = faults.filter(({ at }) => moved.has(at.path));
    const remark = ({ file, line, column, message }: Fault): Remark => ({
      file,
      line,
      column,
      message: `This would fail the build. ${message} ${inMoved.length > 0 ? 'Until that is fixed, init does not move this file.' : NO_GLOBALS}`,
    });
    workspace.steps.push(...(inMoved.length > 0 ? inMoved : faults).map(remark));
    for (const { at } of inMoved) this.takeBack(at.path);
    if (inMoved.length === 0) this.giveUpGlobals();
    return this.settle(base);
  }
}
