import type { NodePath, types as BabelTypes } from '@babel/core';
import type * as t from '@babel/types';
import type { Code } from '../../catalog/code';
import { isIdentifier } from '../../support/print';
import { type Json, remember } from '../../support/data';
import { RUNTIME } from '../../support/package';

/** Turns code into Babel nodes, and collects the imports and functions that they need. */
export class Builder {
  private readonly imports = new Map<string, string>();
  private readonly hoists = new Map<string, string>();
  private readonly functions: t.Statement[] = [];

  /** `types` is the host's own copy, whose nodes suit its version of Babel. */
  constructor(
    private readonly types: typeof BabelTypes,
    private readonly program: NodePath<t.Program>,
  ) {}

  // The nodes are plain objects, since Babel's builders check every field, which takes longer than all the rest of the
  // macro.
  build(code: Code): t.Expression {
    const { scope } = this.program;
    switch (code.kind) {
      case 'json':
        return this.value(code.value);
      case 'runtime':
        return identifier(remember(this.imports, code.exported, () => scope.generateUid(code.local)));
      case 'array':
        return { type: 'ArrayExpression', elements: code.items.map((item) => this.build(item)) };
      case 'object':
        return object(code.members.map(([key, value]) => [key, this.build(value)]));
      case 'call':
        return this.pure({
          type: 'CallExpression',
          callee: this.build(code.callee),
          arguments: code.args.map((arg) => this.build(arg)),
        });
      case 'hoist':
        return identifier(remember(this.hoists, code.id, () => this.declare(scope.generateUid(code.local), code.body)));
      case 'hole':
        throw new Error('Only the SWC plugin fills holes.');
    }
  }

  private pure(node: t.Expression): t.Expression {
    return this.types.addComment(node, 'leading', '#__PURE__');
  }

  private declare(name: string, body: Code): string {
    const block: t.BlockStatement = {
      type: 'BlockStatement',
      directives: [],
      body: [{ type: 'ReturnStatement', argument: this.build(body) }],
    };
    this.functions.push({
      type: 'FunctionDeclaration',
      id: identifier(name),
      params: [],
      body: block,
      generator: false,
      async: false,
    });
    return name;
  }

  private value(value: Json): t.Expression {
    if (typeof value === 'string') return { type: 'StringLiteral', value };
    if (typeof value !== 'object' || value === null) return this.types.valueToNode(value);
    if (Array.isArray(value)) return { type: 'ArrayExpression', elements: value.map((item) => this.value(item)) };
    return object(Object.entries(value).map(([key, item]) => [key, this.value(item)]));
  }

  /** The imports and hoisted functions for the top of the file. */
  preamble(commonJs: boolean): t.Statement[] {
    const { types, imports, functions } = this;
    if (imports.size === 0) return functions;
    const names = [...imports].map(([exported, local]) => [identifier(exported), identifier(local)]);
    const source = types.stringLiteral(RUNTIME);
    const load = commonJs
      ? types.variableDeclaration('var', [
          types.variableDeclarator(
            types.objectPattern(names.map(([exported, local]) => types.objectProperty(exported, local))),
            types.callExpression(identifier('require'), [source]),
          ),
        ])
      : types.importDeclaration(
          names.map(([exported, local]) => types.importSpecifier(local, exported)),
          source,
        );
    return [load, ...functions];
  }
}

const identifier = (name: string): t.Identifier => ({ type: 'Identifier', name });

const object = (members: [string, t.Expression][]): t.ObjectExpression => ({
  type: 'ObjectExpression',
  properties: members.map(([key, value]) => {
    // A plain `__proto__` key would set the object's prototype, so it is written as a computed key.
    const computed = key === '__proto__';
    const isName = !computed && isIdentifier(key);
    return {
      type: 'ObjectProperty',
      key: isName ? identifier(key) : { type: 'StringLiteral', value: key },
      value,
      computed,
      shorthand: false,
    };
  }),
});
