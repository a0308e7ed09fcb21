// Compares an edited file's tree with the original's, so that a fault in a move cannot change what a program does.
import { SourceError } from '../../compile/edit';
import type { Span } from '../../compile/reference';
import type { Document } from '../../syntax/document';
import { readDocument } from '../../syntax/find';
import { parseTemplateCode } from '../../syntax/parse';
import type { Node, Program } from '../../syntax/node';
import { forEachChild } from '../../syntax/path';
import { declarationAtTop } from '../../syntax/scope';
import { orSourceError } from '../../inspect/scan';
import { fieldOf } from '../../support/data';
import { commentsIn, LINE_DIRECTIVE } from '../../inspect/code-style';

/** What a move meant to do to a file. */
export interface Intent {
  /** Nodes that may each be replaced by any single node. */
  rewritten: Span[];
  /** Statements that are gone. */
  removed: Span[];
  /** The text of each new statement. */
  added: string[];
}

export interface Version {
  code: string;
  document: Document;
}

interface Parsed extends Version {
  trees: Node[];
}

const withTrees = ({ code, document }: Version): Parsed => ({
  code,
  document,
  trees: [...document.scripts, ...document.template.map((span) => parseTemplateCode(code, span, document.language))],
});

/** Identifies a node. A statement with no semicolon has the same span as its expression, so the span is not enough. */
const idOf = (node: Span): number =>
  (node.start * 2 ** 26 + node.end) * ('type' in node && node.type === 'ExpressionStatement' ? -1 : 1);

/** Whether two nodes have the same type and the same values of their own, such as a name or an operator. */
function isSameKind(old: Node, now: Node): boolean {
  for (const key in old) {
    const value = fieldOf(old, key);
    const isOwnValue = typeof value === 'string' || typeof value === 'boolean';
    if (isOwnValue && key !== 'sourceType' && value !== fieldOf(now, key)) return false;
  }
  return true;
}

function childrenOf(node: Node, isSkipped: (child: Node) => boolean): Node[] {
  const children: Node[] = [];
  forEachChild(node, (child, _key, index) => {
    if (index === undefined || !(child.type === 'EmptyStatement' || isSkipped(child))) children.push(child);
  });
  return children;
}

/**
 * Walks both trees in step, and returns a map from each node's old offset to its new one. If a node changed that the
 * move did not mean to change, returns that node's old offset instead.
 */
function pairNodes(before: Parsed, after: Parsed, intent: Intent): Map<number, number> | number {
  const [rewritten, removed] = [intent.rewritten, intent.removed].map((spans) => new Set(spans.map(idOf)));
  const bare = (statement: string): string => (statement.endsWith(';') ? statement.slice(0, -1).trimEnd() : statement);
  const added = new Set(intent.added.map(bare));
  const isAdded = ({ start, end }: Node): boolean => added.size > 0 && added.has(bare(after.code.slice(start, end)));
  const starts = new Map<number, number>();
  const compare = (olds: Node[], news: Node[], parentStart: number): number | undefined => {
    for (const [index, old] of olds.entries()) {
      const now = news.at(index);
      if (!now) return old.start;
      if (old.type !== 'Program') starts.set(old.start, now.start);
      if (rewritten.has(idOf(old)) && old.type !== 'Program') continue;
      if (!isSameKind(old, now)) return old.start;
      const kept = childrenOf(old, (child) => removed.has(idOf(child)));
      const fault = compare(kept, childrenOf(now, isAdded), old.start);
      if (fault !== undefined) return fault;
    }
    return news.length > olds.length ? parentStart : undefined;
  };
  return compare(before.trees, after.trees, 0) ?? starts;
}

/** The first comment that is gone, or that is a directive such as `@ts-ignore` and no longer sits above its line. */
function strayComment(
  before: Parsed,
  after: Parsed,
  starts: Map<number, number>,
  { removed }: Intent,
): Span | undefined {
  const [olds, news] = [before, after].map((version) =>
    version.trees
      .filter((tree) => /\/[/*]/.test(version.code.slice(tree.start, tree.end)))
      .flatMap((tree) => commentsIn(version.code, tree)),
  );
  const linesBetween = ({ code }: Version, start: number, end: number): number =>
    code.slice(start, end).split('\n').length;
  return olds.find((old) => {
    const index = news.findIndex(({ text }) => text === old.text);
    if (index < 0) return true;
    const [now] = news.splice(index, 1);
    if (!LINE_DIRECTIVE.test(old.text)) return false;
    const governed = [...starts.keys(), ...removed.map(({ start }) => start)]
      .sort((a, b) => a - b)
      .find((start) => start >= old.end);
    if (governed === undefined) return false;
    const moved = starts.get(governed);
    return moved === undefined || linesBetween(before, old.end, governed) !== linesBetween(after, now.end, moved);
  });
}

/** Whether an imported name is also declared elsewhere. The parsers do not report that as an error. */
function declaresTwice({ document: { scripts } }: Version): boolean {
  const statements = scripts.flatMap(({ body }) => body);
  const imports = statements.filter((node) => node.type === 'ImportDeclaration');
  const names = imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name));
  const others: Program = {
    type: 'Program',
    start: 0,
    end: 0,
    body: statements.filter(({ type }) => type !== 'ImportDeclaration'),
  };
  return new Set(names).size < names.length || names.some((name) => declarationAtTop(others, name));
}

export type CheckedEdit =
  /** `starts` maps the offset of each node that is kept to its new one. */
  | { kind: 'sound'; document: Document; starts: Map<number, number> }
  /** `offset` is in the original. */
  | { kind: 'refused'; offset: number; cause: string };

export function checkEdit(file: string, before: Version, code: string, intent: Intent): CheckedEdit {
  const firstEdit = [...intent.rewritten, ...intent.removed][0]?.start ?? 0;
  const refused = (cause: string, offset = firstEdit): CheckedEdit => ({ kind: 'refused', offset, cause });
  if (!intent.added.every((statement) => code.includes(statement))) return refused('would lose a new statement');
  const after = orSourceError(() => withTrees({ code, document: readDocument(code, file) }));
  if (after instanceof SourceError) return refused('would not compile');
  const original = withTrees(before);
  const starts = pairNodes(original, after, intent);
  if (typeof starts === 'number') return refused('would change the code around it', starts);
  const comment = strayComment(original, after, starts, intent);
  if (comment) return refused('would drop a comment, or separate it from its line', comment.start);
  if (declaresTwice(after) && !declaresTwice(before)) return refused('would declare a name twice');
  return { kind: 'sound', document: after.document, starts };
}
