// js-routes' generated file becomes our plain module, which serves every use that is not a plain call.
import { relative } from 'node:path';
import type { Reference } from '../../../compile/reference';
import { moduleFiles, printModuleFiles, narrowed } from '../../../generate/module-files';
import { isGenerated } from '../../../inspect/files';
import { nameUsedBy } from '../../../inspect/global-uses';
import { type Remark, remarkAt } from '../../../inspect/remark';
import { leadsInto, resolveWithin } from '../../../inspect/resolve-import';
import type { Routing } from '../../../inspect/route-uses';
import type { ModuleImport, ScannedFile } from '../../../inspect/scan';
import { moduleOf } from '../../../options/resolve';
import type { ModuleOptions } from '../../../options/types';
import { portablePath } from '../../../support/files';
import { MACRO } from '../../../support/package';
import { loadAt } from '../../../syntax/loads';
import type { Script } from '../../edit/script';
import { type Decision, type FindTool, IN_A_VIEW, type OldTool, type ScannedApp, STILL_IMPORTED } from '../../old-tool';
import { withOptions } from '../../set-up/options';
import { keepFresh } from '../../set-up/unbundled';
import { callBlockers, type OldCall } from '../shared/call-blockers';
import { rubyFilesWith } from '../shared/ruby-settings';
import { differencesOf, exportUsedBy, isPlainCall, mayChangeUrls, routeOf } from './calls';
import { findOutputs } from './output';
import { type JsRoutesSettings, readSettings } from './settings';

/** The script that the gem gives Sprockets. A file of this name among the app's own assets takes its place. */
const ASSET = 'js-routes';

const declarationsOf = (script: string): string => script.replace(/(\.js)?$/, '.d.ts');

type Found = Pick<OldTool, 'outputs' | 'globals' | 'follows'> & { settings: JsRoutesSettings };

/** Every use of the module in a file, be it imported, passed on by a barrel under its usual name, or a global. */
function usesIn({ follows, globals }: Found, one: ScannedFile): (Reference & { start: number })[] {
  const asWhole = ({ expression }: Pick<Reference, 'expression'>): Reference => ({ imported: 'default', expression });
  return [
    ...one.imports
      .flatMap(({ module, uses }): Reference[] =>
        follows(one.file, module) ? uses : uses.filter(({ imported }) => globals.includes(imported)).map(asWhole),
      )
      .map((use) => ({ ...use, start: use.expression.node.start })),
    ...one.globalUses
      .filter(({ global }) => globals.includes(global))
      .map((use) => ({ ...asWhole(use), start: use.start })),
  ];
}

function importDirectly(script: Script, output: string): void {
  for (const request of script.requests().filter((one) => script.pathWithin(one, output))) {
    const { node, source } = request;
    const whole = loadAt(request).bindings.find(({ imported }) => imported === 'default')?.local;
    const isImport = node.type === 'ImportDeclaration';
    const rename = whole?.name === 'Routes' ? '' : `${isImport ? ' as' : ':'} ${whole?.name}`;
    if (whole) script.replace(isImport ? node.specifiers[0] : whole, `{ Routes${rename} }`);
    script.redirect(source, MACRO);
  }
}

/** The bridge, and the option or the Ruby that keeps it fresh. */
function bridgeAt(
  { files, builds }: ScannedApp,
  routing: Routing,
  module: ModuleOptions,
): Pick<Decision, 'bridge' | 'options' | 'setUp'> {
  if (moduleOf(routing.options)) return { bridge: moduleFiles(routing, module) };
  const old = declarationsOf(module.out);
  if (!builds.isServedAsItIs(module.out)) {
    // Declarations that a person wrote are kept. An app that has none may count on the module being untyped.
    const hasTypes =
      /\.tsx?$/.test(module.out) ||
      isGenerated(files.read(old)) ||
      /js-routes|RouteHelper/.test(files.read(old)) ||
      (!files.has(old) && !files.has(module.out));
    const settings = { ...module, ...(!hasTypes && { types: false }) };
    return {
      bridge: moduleFiles(routing, settings),
      options: { module: { ...settings, out: portablePath(files.root, module.out) } },
    };
  }
  const settings = { ...module, types: false };
  return {
    bridge: printModuleFiles(narrowed(routing.catalog.main, settings), settings),
    setUp: keepFresh(files, settings),
  };
}

function decide(found: Found, app: ScannedApp): Decision {
  const { files, project, builds, scanned } = app;
  const { settings, outputs, follows, globals } = found;
  const importsIn = ({ file, imports }: ScannedFile): ModuleImport[] =>
    imports.filter(({ module }) => follows(file, module));
  const imports = scanned.flatMap(importsIn);
  const uses = scanned.flatMap((one) => usesIn(found, one).map((use) => ({ ...use, in: one })));
  // `configure` may also be reached by ways that the scan does not follow, but it is then still given its own key.
  const isConfigured =
    uses.some(mayChangeUrls) ||
    scanned.some(
      ({ file, text }) =>
        /(?<!\.d)\.[jt]sx?$/.test(file) && text.includes('configure(') && text.includes('default_url_options'),
    );
  const options = { ...settings.options, ...(isConfigured && { fold: false }) };
  const routing = withOptions(project, options);
  const catalog = routing.catalog.main;
  const calls = uses.flatMap((use): OldCall[] => {
    const { name, args = [] } = exportUsedBy(use);
    const route = routeOf(catalog, name);
    return route ? [{ ...use, route, values: args }] : [];
  });

  const isAsset =
    imports.some(({ module }) => module === ASSET) &&
    outputs.every((output) => !files.has(output) || output.includes(ASSET));
  const [output] = isAsset ? [files.inApp(`app/assets/javascripts/${ASSET}.js`)] : outputs;
  const isPlain = (file: string, { module, kind, names, uses: own }: ModuleImport): boolean =>
    (kind === 'import' || kind === 'require') &&
    (names.length === 1 || !names.includes('default')) &&
    names.every((name) => name === 'default' || routeOf(catalog, name)) &&
    own.every((use) => isPlainCall(catalog, use)) &&
    Array.isArray(resolveWithin(files, file, module, output));
  // Until the gem is gone it may write its own file again, and a `configure` of that would not reach a compiled call.
  const mayMove = output && !isConfigured && !imports.some(({ kind }) => kind === 'mock');
  const direct = scanned.filter(
    (one) =>
      mayMove &&
      importsIn(one).length > 0 &&
      builds.canEdit(one) &&
      importsIn(one).every((load) => isPlain(one.file, load)),
  );

  const canBridge = output && !output.endsWith('.erb') && (files.has(output) || imports.length > 0);
  const module = moduleOf(project.options) ?? {
    out: output,
    ...settings.module,
    ...(isAsset && { format: 'global' as const }),
  };
  const bridge = canBridge ? bridgeAt(app, routing, module) : {};
  const isBridged = (file: string, { module: name }: ModuleImport): boolean =>
    !!canBridge && (name === ASSET ? isAsset : !!resolveWithin(files, file, name, output));
  const hasGlobal =
    (canBridge && outputs.length <= 1) ||
    scanned.some(({ macroUses, globalUses }) => macroUses.length > 0 && globalUses.some(({ assigned }) => assigned));
  const setUpFiles = rubyFilesWith(files, 'JsRoutes', 'js:routes').map((file) => relative(process.cwd(), file));
  const defaults = Object.keys(catalog.app.manifest.defaults ?? {}).filter(
    (key) => !/^(host|port|protocol)$/.test(key),
  );
  return {
    ...bridge,
    options: { ...options, ...bridge.options },
    blockers: [...settings.blockers, ...callBlockers(routing, calls)],
    moves: direct.map(({ file }) => ({ file, edit: (script) => importDirectly(script, output) })),
    differences: [
      ...(defaults.length > 0
        ? [{ message: `Rails' own default_url_options will apply to every URL: ${defaults.join(', ')}.` }]
        : []),
      ...calls.flatMap((call) => differencesOf(catalog, call).map((message) => remarkAt(call.in, call.start, message))),
    ],
    usesLeftIn: (one): Remark[] => [
      ...importsIn(one)
        .filter((load) => !isBridged(one.file, load))
        .map(({ source }) => remarkAt(one, source.start, STILL_IMPORTED)),
      ...one.globalUses
        .filter((use) => !hasGlobal && globals.includes(use.global) && routeOf(catalog, nameUsedBy(use)))
        .filter(({ via }) => !(via === 'free' && project.options.globals && builds.canEdit(one)))
        .map(({ start }) => remarkAt(one, start, IN_A_VIEW)),
    ],
    removal: `Remove the js-routes gem${setUpFiles.length > 0 ? `, and its set-up in ${setUpFiles.join(', ')}` : ''}.${canBridge ? ` Keep the generated file ${relative(process.cwd(), module.out)}, which routes-macro now writes.` : ''}`,
  };
}

export const findJsRoutes: FindTool = (files, _catalog, own) => {
  if (!files.hasGem('js-routes')) return undefined;
  const settings = readSettings(files, own);
  const written = moduleOf(own)?.out;
  const outputs = written ? [written] : findOutputs(files, settings.file);
  const leadsToOutput = leadsInto(files, outputs);
  const found: Found = {
    settings,
    outputs,
    globals: [...new Set(['Routes', settings.module.namespace?.split('.')[0] ?? 'Routes'])],
    follows: (file, module) => module === ASSET || leadsToOutput(file, module),
  };
  const declarations = outputs.map(declarationsOf);
  return { name: 'js-routes', ...found, outputs: [...outputs, ...declarations], decide: (app) => decide(found, app) };
};
