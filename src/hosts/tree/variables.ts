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

/** Every place in a tree where a variable of one of these names stands, whatever declares it. */
export function findVariables(root: Node, names: Set<string>): Ancestry[] {
  const found = findNodes(
    root,
    ({ type, name }) => (type === 'Identifier' || type === 'JSXIdentifier') && names.has(name),
  );
  // A shorthand may have one node as both its key and its value.
  return [...new Map(found.map((ancestry) => [ancestry.at(-1), ancestry])).values()].filter(isVariable);
}
