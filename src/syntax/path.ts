// Walking a tree, and finding the way back up.
import type { Span } from '../compile/reference';
import type { Node } from './node';
import { isType, wrapped } from './questions';

/** A node, and where it stands in its tree. */
export interface Path<Held extends Node = Node> {
  node: Held;
  /** Absent at the root. */
  parent?: Path;
  /** The parent's field that holds the node, and the node's index where that field is a list. */
  key?: string;
  index?: number;
}

/** The nearest path that passes `test`, from this one up to the root. */
export function closest(path: Path | undefined, test: (path: Path) => boolean): Path | undefined {
  while (path && !test(path)) path = path.parent;
  return path;
}

function pathBelow(parent: Path, wanted: Span): Path | undefined {
  let found: Path | undefined;
  forEachChild(parent.node, (node, key, index) => {
    const path = { node, parent, key, index };
    found ??= node === wanted ? path : pathBelow(path, wanted);
  });
  return found;
}

/**
 * The path of the node that an edit changes. That node either contains the reference, or is among the arguments of its
 * call.
 */
export function pathOfEdit(reference: Path, edited: Span): Path {
  let path = closest(reference, ({ node }) => node === edited);
  for (let outer = reference.parent; outer && !path; outer = outer.parent) path = pathBelow(outer, edited);
  if (!path) throw new Error('An edit lies outside the tree of its reference.');
  return path;
}

/** The path of an expression together with the parentheses and type assertions around it. */
export const withWrappers = (path: Path): Path =>
  path.parent && wrapped(path.parent.node) === path.node ? withWrappers(path.parent) : path;

/** Among a node's fields, the objects with a `type` are nodes. So are Babel's comments, which hold nothing. */
function isNode(value: unknown): value is Node {
  if (typeof value !== 'object' || value === null) return false;
  const { type }: { type?: unknown } = value;
  return typeof type === 'string';
}

export function forEachChild(node: Node, visit: (child: Node, key: string, index?: number) => void): void {
  // Safe: any object may be read by its own keys. `Object.entries` would need no cast, but makes a list for every field.
  const fields = node as unknown as Record<string, unknown>;
  for (const key in fields) {
    const value = fields[key];
    if (typeof value !== 'object') continue;
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) {
        const item: unknown = value[index];
        if (isNode(item)) visit(item, key, index);
      }
    } else if (isNode(value)) visit(value, key);
  }
}

/** Every node of a tree, those of its types too. */
export function nodesIn(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) forEachChild(node, (child) => nodes.push(child));
  return nodes;
}

/** The path of each node that passes `test`, outside of types. The walk skips a branch for which `mayHold` is false. */
export function findPaths(root: Node, test: (node: Node) => boolean, mayHold?: (node: Node) => boolean): Path[] {
  const found: Path[] = [];
  let current: Path | undefined;
  const visit = (node: Node, key?: string, index?: number): void => {
    const parent = current;
    if (parent && mayHold && !mayHold(node)) return;
    current = { node, parent, key, index };
    if (test(node) && !closest(current, (outer) => isType(outer.node))) found.push(current);
    forEachChild(node, visit);
    current = parent;
  };
  visit(root);
  return found;
}
