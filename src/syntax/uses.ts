// Finds the uses of the macro in a syntax tree. Every host (a build tool that runs us, such as Babel or Vite) shares
// this, except SWC, whose plugin is in Rust.
import { isUsedLikeOurs, type Reference } from '../compile/reference';
import { describeExpression } from './describe';
import type { Load } from './loads';
import type { Identifier, Node } from './node';
import { declarationOf } from './scope';
import { findVariables, type Variable } from './variables';

export interface Use extends Reference {
  path: Variable;
}

/** Finds uses of the names that `loads` declare, and of those `globals` that the file does not declare itself. */
export class UseFinder {
  readonly names: Set<string>;
  private readonly exports: Map<Node, string>;

  constructor(
    loads: Load[],
    private readonly globals: string[],
  ) {
    const bindings = loads.flatMap((load) => load.bindings);
    this.exports = new Map(bindings.map(({ local, imported }) => [local, imported]));
    this.names = new Set([...bindings.map(({ local }) => local.name), ...globals]);
  }

  isLoaded(declaration: Node | undefined): boolean {
    return !!declaration && this.exports.has(declaration);
  }

  /** Pass `code` only if the tree's offsets match it. `declaredOutside` searches a component's other scripts. */
  usesIn(root: Node, code?: string, declaredOutside?: (name: string) => Identifier | undefined): Use[] {
    return findVariables(root, this.names, code).flatMap((path) => {
      const { name } = path.node;
      if (this.isLoaded(path.node)) return [];
      const declaration = declarationOf(path) ?? declaredOutside?.(name);
      const imported = declaration ? this.exports.get(declaration) : this.globals.find((global) => global === name);
      if (!imported) return [];
      const use = { imported, expression: describeExpression(path), path };
      return declaration || isUsedLikeOurs(use) ? [use] : [];
    });
  }
}

export const inSourceOrder = (a: Use, b: Use): number => (a.path.node.start || 0) - (b.path.node.start || 0);
