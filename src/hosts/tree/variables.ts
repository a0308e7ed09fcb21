import { type Ancestry, findNodes, type Node } from './node';

/** Whether an identifier names a variable, and not a property, a label, a tag or an export. */
export function isVariable(ancestry: Ancestry): boolean {
  const [node, parent, grandparent] = [ancestry.at(-1)!, ancestry.at(-2), ancestry.at(-3)];
  if (!parent) return true;
  if (node.type === 'JSXIdentifier') {
    const isTag = parent.type === 'JSXOpeningElement' ? !/^[a-z]/.test(node.name) : parent.object === node;
    return isTag && !ancestry.some(({ type }) => type === 'JSXClosingElement');
  }
  if (parent.type === 'ExportSpecifier')
    return (
      parent.local === node &&
      !grandparent!.source &&
      ![parent, grandparent!].some(({ exportKind }) => exportKind === 'type')
    );
  if (
    /^(Import\w*Specifier|MetaProperty|Labeled|Break|Continue|ExportAll|ExportNamespace|PrivateName)/.test(parent.type)
  )
    return false;
  if (parent.type === 'TSEnumMember') return parent.id !== node;
  return !!parent.computed || parent.value === node || (parent.property !== node && parent.key !== node);
}

/** Whether a node's text holds one of these names, or an escape that could spell one. */
function textHolds(code: string, names: Set<string>): (node: Node) => boolean {
  const offsets: number[] = [];
  for (const word of [...names, '\\u'])
    for (let at = code.indexOf(word); at >= 0; at = code.indexOf(word, at + 1)) offsets.push(at);
  // A class's decorators may stand before its `export`.
  return ({ start, end, declaration, decorators }) =>
    offsets.some((offset) => offset < end && (offset >= start || !!(declaration?.decorators ?? decorators)?.length));
}

/** Every place in a tree where a variable of one of these names stands. With the tree's `code`, it looks only where they are written. */
export function findVariables(root: Node, names: Set<string>, code?: string): Ancestry[] {
  const isNamed = ({ type, name }: Node): boolean =>
    (type === 'Identifier' || type === 'JSXIdentifier') && names.has(name);
  const found = findNodes(root, isNamed, code === undefined ? undefined : textHolds(code, names));
  // A shorthand may have one node as both its key and its value.
  return [...new Map(found.map((ancestry) => [ancestry.at(-1), ancestry])).values()].filter(isVariable);
}
