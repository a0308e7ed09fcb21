// Compares an edited file's tree with the original's, so that a fault in a move cannot change what a program does.
import { SourceError } from '../../compile/edit';
import type { Span } from '../../compile/reference';
import type { Document } from '../../syntax/document';
import { readDocument } from '../../syntax/find';
import { parseTemplateCode } from '../../syntax/parse';
import { findLoads } from '../../syntax/loads';
import type { Node } from '../../syntax/node';
import { forEachChild, nodesIn } from '../../syntax/path';
import { declarationAtTop } from '../../syntax/scope';
import { commentsIn, LINE_DIRECTIVE } from '../code-style';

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

const treesOf = ({ code, document }: Version): Node[] => [
  ...document.scripts,
  ...document.template.map((span) => parseTemplateCode(code, span, document.language)),
];

/** Identifies a node. A statement with no semicolon has the same span as its expression, so the span is not enough. */
const idOf = (node: Span): string =>
  `${'type' in node && node.type === 'ExpressionStatement'} ${node.start} ${node.end}`;

/** A node's type and its own values, such as a name or an operator. */
const labelOf = (node: Node): string =>
  Object.entries(node)
    .filter(([key, value]) => /^(string|boolean)$/.test(typeof value) && key !== 'sourceType')
    .join();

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
function pairNodes(before: Version, after: Version, intent: Intent): Map<number, number> | number {
  const [rewritten, removed] = [intent.rewritten, intent.removed].map((spans) => new Set(spans.map(idOf)));
  const bare = (statement: string): string => statement.replace(/\s*;$/, '');
  const isAdded = ({ start, end }: Node): boolean =>
    intent.added.map(bare).includes(bare(after.code.slice(start, end)));
  const starts = new Map<number, number>();
  const compare = (olds: Node[], news: Node[], parentStart: number): number | undefined => {
    for (const [index, old] of olds.entries()) {
      const now = news.at(index);
      if (!now) return old.start;
      if (old.type !== 'Program') starts.set(old.start, now.start);
      if (rewritten.has(idOf(old)) && old.type !== 'Program') continue;
      if (labelOf(old) !== labelOf(now)) return old.start;
      const kept = childrenOf(old, (child) => removed.has(idOf(child)));
      const fault = compare(kept, childrenOf(now, isAdded), old.start);
      if (fault !== undefined) return fault;
    }
    return news.length > olds.length ? parentStart : undefined;
  };
  return compare(treesOf(before), treesOf(after), 0) ?? starts;
}

/** The first comment that is gone, or that is a directive such as `@ts-ignore` and no longer sits above its line. */
function strayComment(
  before: Version,
  after: Version,
  starts: Map<number, number>,
  { removed }: Intent,
): Span | undefined {
  const [olds, news] = [before, after].map((version) =>
    treesOf(version).flatMap((tree) => commentsIn(version.code, tree)),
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

/** Whether a name imported from the macro is also declared elsewhere. The parsers do not report that as an error. */
function declaresTwice({ document: { scripts } }: Version): boolean {
  const locals = scripts
    .flatMap((script) => findLoads(script, ''))
    .flatMap(({ bindings }) => bindings.map(({ local }) => local));
  const statements = scripts.flatMap(({ body }) => body);
  return locals.some(({ name }) => {
    const declaring = statements.filter((node) =>
      declarationAtTop({ type: 'Program', start: 0, end: 0, body: [node] }, name),
    );
    const specifiers = declaring
      .flatMap(nodesIn)
      .filter((node) => node.type === 'ImportSpecifier' && node.local.name === name);
    return declaring.length > 1 || specifiers.length > 1;
  });
}

/** What is wrong with an edit, if anything is, and where in the original. */
export function faultOf(
  file: string,
  before: Version,
  code: string,
  intent: Intent,
): [offset: number, cause: string] | undefined {
  const firstEdit = [...intent.rewritten, ...intent.removed][0]?.start ?? 0;
  try {
    if (!intent.added.every((statement) => code.includes(statement))) return [firstEdit, 'would lose a new statement'];
    const after = { code, document: readDocument(code, file) };
    const starts = pairNodes(before, after, intent);
    if (typeof starts === 'number') return [starts, 'would change the code around it'];
    const comment = strayComment(before, after, starts, intent);
    if (comment) return [comment.start, 'would drop a comment, or separate it from its line'];
    return declaresTwice(after) ? [firstEdit, 'would declare a name twice'] : undefined;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return [firstEdit, 'would not compile'];
  }
}
