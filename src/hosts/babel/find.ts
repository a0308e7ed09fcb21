import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { SourceError } from '../../compile/edit';
import { GLOBALS, isUsedLikeOurs, type Reference } from '../../compile/reference';
import { describeExpression } from '../tree/describe';
import type { Load } from '../tree/loads';
import { type Ancestry, isType, type Node } from '../tree/node';
import { declarationOf } from '../tree/scope';
import { findVariables, isVariable } from '../tree/variables';

export interface Found extends Reference {
  path: NodePath;
}

export const nodeOf = ({ node }: NodePath): Node => node as unknown as Node;

function ancestryOf(path: NodePath): Ancestry {
  const ancestry: Ancestry = [];
  for (let at: NodePath | null = path; at; at = at.parentPath) ancestry.unshift(nodeOf(at));
  return ancestry;
}

/** Babel's own type for `get` doubles the time that TypeScript takes for this package, and so an install from git. */
interface Steps {
  get(key: string): NodePath;
}

/** The path of the last node of an ancestry. */
export function pathOf(program: NodePath, ancestry: Ancestry): NodePath {
  return ancestry.slice(1).reduce((parent, child) => {
    const [key, held] = Object.entries(parent.node).find(
      ([, value]) => value === child || (Array.isArray(value) && value.includes(child)),
    )!;
    return (parent as unknown as Steps).get(Array.isArray(held) ? `${key}.${held.indexOf(child)}` : key);
  }, program);
}

function referenceAt(path: NodePath, imported: string): Found[] {
  const ancestry = ancestryOf(path);
  // Babel also lists a closing JSX tag, an export statement and a name in a type.
  const isUse = /Identifier$/.test(path.node.type) && isVariable(ancestry) && !ancestry.some(isType);
  return isUse ? [{ path, imported, expression: describeExpression(ancestry) }] : [];
}

function usesOf(load: NodePath, local: string): NodePath[] {
  const binding = load.scope.getBinding(local);
  const targets = (binding?.constantViolations ?? []).flatMap((path) =>
    path.isAssignmentExpression() ? [path.get('left')] : [],
  );
  return [...(binding?.referencePaths ?? []), ...targets];
}

export function findReferences(program: NodePath<t.Program>, loads: Load[], withGlobals: boolean): Found[] {
  const bound = loads.flatMap(({ ancestry, bindings }) =>
    [...bindings].flatMap(([local, imported]) =>
      usesOf(pathOf(program, ancestry), local).flatMap((path) => referenceAt(path, imported)),
    ),
  );
  const free = (withGlobals ? findVariables(nodeOf(program), new Set(GLOBALS)) : [])
    .filter((ancestry) => !declarationOf(ancestry))
    .flatMap((ancestry) => referenceAt(pathOf(program, ancestry), ancestry.at(-1)!.name))
    .filter(isUsedLikeOurs);
  return [...bound, ...free].sort((a, b) => (a.path.node.start ?? 0) - (b.path.node.start ?? 0));
}

/** Babel's list of a binding's uses misses what another plugin has added. Call this after the edits, while the loads stand. */
export function assertNoneLeft(program: NodePath<t.Program>, loads: Load[]): void {
  const names = new Set(loads.flatMap(({ bindings }) => [...bindings.keys()]));
  const loadNodes = new Set(loads.map(({ ancestry }) => ancestry.at(-1)));
  for (const ancestry of names.size > 0 ? findVariables(nodeOf(program), names) : []) {
    const node = ancestry.at(-1)!;
    if (loadNodes.has(declarationOf(ancestry)) && !ancestry.some((outer) => loadNodes.has(outer)))
      throw new SourceError({ code: 'leftOver', name: node.name }, node);
  }
}
