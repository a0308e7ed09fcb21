// An ESLint rule. A cast or a `!` overrules the compiler, so each one must tell the reader why it holds.
const REASON = /^\s*Safe: \S/;

const isConst = ({ typeAnnotation }) => typeAnnotation?.typeName?.name === 'const';

const endsSearch = ({ type }) => /(Statement|Declaration|Definition)$/.test(type);

module.exports = {
  meta: {
    type: 'problem',
    messages: { unexplained: 'Let the compiler check this, or say why it holds in a comment "// Safe: …" above it.' },
  },
  create(context) {
    const hasReason = (node) => context.sourceCode.getCommentsBefore(node).some(({ value }) => REASON.test(value));
    const isExplained = (node) =>
      hasReason(node) ||
      (!!node.parent && (!endsSearch(node) || node.parent.type.startsWith('Export')) && isExplained(node.parent));
    const check = (node) => {
      if (!isConst(node) && !isExplained(node)) context.report({ node, messageId: 'unexplained' });
    };
    return { TSAsExpression: check, TSTypeAssertion: check, TSNonNullExpression: check };
  },
};
