// What a move from another tool is made of.
import { dirname, relative, resolve, sep } from 'node:path';
import type MagicString from 'magic-string';
import type { AppCatalog } from '../../catalog/app-catalog';
import type { Span } from '../../compile/reference';
import type { Document } from '../../hosts/text/document';
import { findUses, type Found, readDocument } from '../../hosts/text/find';
import { editable } from '../../hosts/text/transform';
import type { Load } from '../../hosts/tree/loads';
import type { Node, Program } from '../../hosts/tree/node';
import { findPaths, type Path } from '../../hosts/tree/path';
import { requestOf, stringOf } from '../../hosts/tree/syntax';
import type { Options } from '../../options/types';
import { SOURCE_ROOTS } from '../sources';
import type { Workspace } from '../workspace';

/** A tool that was found in a project. */
export interface OldTool {
  name: string;
  /** Files and folders that it generates. */
  outputs: string[];
  /** Its settings that carry over. */
  options: Options;
  /** Whether code calls it through a global. */
  hasGlobals?: boolean;
  /** A cheap test for a file that may use it. */
  mayUse: RegExp;
  move(script: Script): void;
  /** Notes the calls, in a file that has been moved, whose URLs will differ. */
  compare?(script: Script, references: Found[]): void;
  /** How to take it out, once nothing uses it. */
  removal: string;
}

export type FindTool = (workspace: Workspace, app: AppCatalog) => OldTool | undefined;

/** An `import`, an `export … from` or a `require`. */
export interface Request extends Path {
  program: Program;
  /** The string literal. */
  source: Node;
  module: string;
}

/** Ends the move of one use, which is then left for a person. Its message tells them what to do. */
export class CannotMove extends Error {
  constructor(
    advice: string,
    readonly node: Span,
  ) {
    super(advice);
  }
}

/** One source file, while it is edited. */
export class Script {
  readonly code: string;
  readonly text: MagicString;
  readonly document: Document;

  constructor(
    readonly file: string,
    readonly workspace: Workspace,
  ) {
    this.code = workspace.read(file);
    this.text = editable(this.code);
    this.document = readDocument(this.code, file);
  }

  requests(): Request[] {
    return this.document.scripts.flatMap((program) =>
      findPaths(program, (node) => !!requestOf(node)).flatMap((path) => {
        const source = requestOf(path.node);
        const module = source && stringOf(source);
        return source && module !== undefined ? { ...path, program, source, module } : [];
      }),
    );
  }

  /** The path of a request below `output`, a file or folder, if it leads there. An alias may stand for any source root. */
  pathWithin({ module }: Request, output: string): string[] | undefined {
    const bare = (path: string): string => path.replace(/(\/index)?(\.[cm]?[jt]s)?(\.erb)?$/, '');
    const bases = module.startsWith('.') ? [dirname(this.file)] : SOURCE_ROOTS.map((root) => this.workspace.path(root));
    return bases
      .map((base) => relative(this.workspace.path(bare(output)), resolve(base, bare(module).replace(/^[@~#]\//, ''))))
      .map((path) => path.split(sep).filter(Boolean))
      .find(([first]) => first !== '..');
  }

  usesOf(load: Load): Found[] {
    return findUses(this.code, this.document, [load]);
  }

  textOf({ start, end }: Span): string {
    return this.code.slice(start, end);
  }

  replace({ start, end }: Span, code: string): void {
    this.text.update(start, end, code);
  }

  /** Points a request at another module, between the same quotes. */
  redirect({ source }: Request, module: string): void {
    this.text.update(source.start + 1, source.end - 1, module);
  }

  leave({ start }: Span, message: string): void {
    this.workspace.steps.push(this.workspace.remarkAt(this.file, start, message));
  }

  differs({ start }: Span, message: string): void {
    this.workspace.differences.push(this.workspace.remarkAt(this.file, start, message));
  }
}
