import { normalize } from 'node:path';
import type MagicString from 'magic-string';
import { fromRuntime } from '../../catalog/code';
import { compileReference } from '../../compile';
import { configureWarnings } from '../../compile/configure-warnings';
import { type Edit, SourceError } from '../../compile/edit';
import { generatedBy } from '../../generate/type-text';
import { moduleOf } from '../../options/resolve';
import { leavesModule } from '../../project/kept-module';
import type { RouteSource } from '../../project/source';
import { textIfAny } from '../../support/files';
import { lazy } from '../../support/lazy';
import { isCall, isDirective, isProperty } from '../../syntax/dialects';
import type { Load } from '../../syntax/loads';
import { isCommonJs, type PlainFiles } from '../../syntax/module-kind';
import type { Program } from '../../syntax/node';
import { closest, type Path, pathOfEdit } from '../../syntax/path';
import { startOf } from '../../syntax/questions';
import { warningsAbout, warnOf } from '../warnings';
import { withCodeFrame } from '../../syntax/code-frame';
import { type Findings, findReferences, findSettingsIn, type Found } from '../../syntax/find';
import { assertNoneLeft } from './left-over';
import { Printer, type Share } from './printer';

const magicString = lazy<typeof MagicString>('magic-string');

export const editable = (code: string): MagicString => new (magicString())(code);

export const SOURCE_FILE = /\.([cm]?[jt]sx?|vue|svelte)$/;

export interface Host {
  source: RouteSource;
  /** Absent where each file must hold its own data. */
  share?: Share;
  plainFiles: PlainFiles;
  /** Set for code that other tools have built from the user's source, which was checked as it was written. */
  isBuilt?: boolean;
  /** Called for a file whose output depends on the routes, even if they fail to load. */
  onUse(): void;
}

/** Each edit keeps the line breaks that it covers, since Vue's and Svelte's plugins do not read our source maps. */
const lineBreaksIn = (text: MagicString, start: number, end: number): string =>
  text.original.slice(start, end).replace(/[^\n]/g, '');

function replace(text: MagicString, { node, parent }: Path, code: string, { path, template }: Found): void {
  const statement = closest(
    parent,
    (outer) => outer.node.type === 'ExpressionStatement' && outer.node.start === node.start,
  );
  const block = statement?.parent?.node;
  const lineBreaks = lineBreaksIn(text, node.start, node.end);
  let result = code.startsWith('{') || lineBreaks ? `(${code}${lineBreaks})` : code;
  // Without a semicolon before it, a bracket would continue the line above.
  if (block && /^[([`]/.test(result) && /^(Program|SwitchCase)$|Block/.test(block.type)) result = `;${result}`;
  if (parent && isProperty(parent.node) && parent.node.shorthand) result = `${path.node.name}: ${result}`;
  if (template?.shorthand) text.appendLeft(template.start - 1, `${path.node.name}=`);
  text.update(node.start, node.end, result);
}

function apply(text: MagicString, printer: Printer, edit: Edit, reference: Found): void {
  const inTemplate = !!reference.template;
  const path = pathOfEdit(reference.path, edit.node);
  const { node } = path;
  if ('code' in edit) return replace(text, path, printer.print(edit.code, inTemplate), reference);
  if ('wrapper' in edit) {
    text.prependRight(node.start, `${printer.print(edit.wrapper, inTemplate)}(`).appendLeft(node.end, ')');
    return;
  }
  if (!isCall(node)) throw new Error('Only a call can get a new callee.');
  const [run, ...leading] = [edit.callee.run, ...edit.callee.leadingArguments].map((code) =>
    printer.print(code, inTemplate),
  );
  const kept = node.arguments[edit.dropped];
  const end = kept?.start ?? node.end;
  text.update(
    node.start,
    end,
    `${run}(${leading.join(', ')}${lineBreaksIn(text, node.start, end)}${kept ? ', ' : ')'}`,
  );
}

function removeLoad(text: MagicString, { path: { node, parent } }: Load): void {
  const declaration = parent?.node.type === 'VariableDeclaration' ? parent.node : undefined;
  const isOneOfMany = declaration && declaration.declarations.length > 1;
  const { start, end } = declaration && !isOneOfMany ? declaration : node;
  text.update(start, end, (isOneOfMany ? '{} = 0' : ';') + lineBreaksIn(text, start, end));
}

/** Puts the imports and functions before a script's first statement, past pragmas and directives such as `'use client'`. */
function addPreamble(text: MagicString, script: Program, preamble: string): void {
  const first = script.body.find((statement) => !isDirective(statement));
  text.prependLeft(first ? startOf(first) : script.end, `${first === script.body[0] ? '' : ';'}${preamble} `);
}

async function edit(code: string, file: string, findings: Findings, host: Host): Promise<MagicString> {
  const { document, loads, references } = findings;
  const text = editable(code);
  const [script] = document.scripts;
  const mustRequire = !document.toScript && isCommonJs(script, file, code, host.plainFiles);
  const printer = new Printer(code, mustRequire, host.share);

  for (const load of loads) removeLoad(text, load);
  if (references.length > 0) {
    const { catalog } = await host.source.loadInBackground();
    for (const reference of references) {
      const compiled = compileReference(catalog, reference, code);
      for (const one of compiled.edits) apply(text, printer, one, reference);
      warnOf(warningsAbout(catalog, compiled, reference.path.node), code, file);
    }
  }
  if (printer.templateNames.size > 0)
    document.expose?.(text, [...printer.templateNames], (name) => printer.print(fromRuntime(name)));

  const preamble = printer.preamble();
  if (preamble && document.newScript) text.append(`\n${document.newScript}${preamble}</script>\n`);
  else if (preamble) addPreamble(text, script, preamble);
  assertNoneLeft(text.toString(), findings);
  return text;
}

async function warnOfSettings(code: string, file: string, { source }: Host): Promise<void> {
  const settings = findSettingsIn(code, file);
  // Such a file needs no routes to compile, so a failure to load them is left to the files that do.
  const project = settings.length > 0 && (await source.loadInBackground().catch(() => undefined));
  if (project) warnOf(configureWarnings(project.catalog, settings), code, file);
}

/**
 * The option `module` depends on the routes as a compiled file does. A plugin has written it before its build reads it,
 * but a bare loader has no such chance, so this gives the new text if `code` is not that.
 */
async function refreshModule(code: string, file: string, { source, onUse }: Host): Promise<MagicString | undefined> {
  try {
    await source.loadInBackground();
  } catch (error) {
    if (!leavesModule(error)) throw error;
  } finally {
    onUse();
  }
  const text = textIfAny(file);
  const isOutdated = text.split('\n', 1)[0].trim() !== code.split('\n', 1)[0].trim();
  return isOutdated && /\.[cm]?js$/.test(file) ? editable(text) : undefined;
}

const isKeptModule = (code: string, file: string, { source }: Host): boolean =>
  code.startsWith(generatedBy('generate')) && moduleOf(source.configuration().options)?.out === normalize(file);

/** Compiles the references in a file's text and touches nothing else. Gives nothing for a file that has none. */
export async function transformText(code: string, file: string, host: Host): Promise<MagicString | undefined> {
  if (isKeptModule(code, file, host)) return refreshModule(code, file, host);
  let used = false;
  try {
    const findings = findReferences(code, file, () => host.source.usesGlobals());
    used = !!findings;
    if (!host.isBuilt) await warnOfSettings(code, file, host);
    return findings && (await edit(code, file, findings, host));
  } catch (error) {
    used = true;
    throw error instanceof SourceError ? withCodeFrame(error, code, file) : error;
  } finally {
    if (used) host.onUse();
  }
}

export const sourceMapOf = (text: MagicString, file: string): ReturnType<MagicString['generateMap']> =>
  text.generateMap({ source: file, includeContent: true, hires: 'boundary' });
