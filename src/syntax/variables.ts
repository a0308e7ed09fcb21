import type { Node, NodeOf } from './node';
import { closest, findPaths, type Path } from './path';
import { startOf } from './questions';

export type Variable = Path<NodeOf<'Identifier' | 'JSXIdentifier'>>;

/** Whether an identifier names a variable, and not a property, a label, a tag or an export. */
function isVariable({ node, parent, key }: Variable): boolean {
  if (!parent) return true;
  const holder = parent.node;
  if (node.type === 'JSXIdentifier') {
    const isTag = holder.type === 'JSXOpeningElement' ? !/^[a-z]/.test(node.name) : key === 'object';
    return isTag && !closest(parent, (outer) => outer.node.type === 'JSXClosingElement');
  }
  switch (key) {
    case 'key':
    case 'property':
      return 'computed' in holder && !!holder.computed;
    case 'local': {
      const statement = parent.parent?.node;
      if (holder.type !== 'ExportSpecifier' || statement?.type !== 'ExportNamedDeclaration') return false;
      return !statement.source && holder.exportKind !== 'type' && statement.exportKind !== 'type';
    }
    case 'id':
      return holder.type !== 'TSEnumMember' && holder.type !== 'PrivateName';
    default:
      return key !== 'label' && key !== 'imported' && key !== 'exported' && key !== 'meta';
  }
}

/** Whether a node's text holds one of these names, or an escape that could spell one. */
function textHolds(code: string, names: Set<string>): (node: Node) => boolean {
  const offsets: number[] = [];
  for (const word of [...names, '\\u'])
    for (let at = code.indexOf(word); at >= 0; at = code.indexOf(word, at + 1)) offsets.push(at);
  const hasDecorators = code.includes('@');
  return (node) => {
    const start = hasDecorators ? startOf(node) : node.start;
    return offsets.some((offset) => offset >= start && offset < node.end);
  };
}

const isAtName = (path: Path): path is Variable =>
  path.node.type === 'Identifier' || path.node.type === 'JSXIdentifier';

/** Finds every variable with one of these names. Given `code`, it skips the subtrees whose text has none of them. */
export function findVariables(root: Node, names: Set<string>, code?: string): Variable[] {
  const isWanted = (node: Node): boolean =>
    (node.type === 'Identifier' || node.type === 'JSXIdentifier') && names.has(node.name);
  const mayHold = code === undefined ? undefined : textHolds(code, names);
  return names.size > 0 ? findPaths(root, isWanted, mayHold).filter(isAtName).filter(isVariable) : [];
}
