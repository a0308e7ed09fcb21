// The `Actions` of a plain module. They are the catalog's own values, printed with the module's names for the runtime.
import { actionValue } from '../catalog/action-entries';
import { type ActionNode, actionTree, hasActions } from '../catalog/action-tree';
import { App } from '../catalog/app';
import { type Code, json, object } from '../catalog/code';
import { remember } from '../support/data';
import { printObject, printValue, quote } from '../support/print';

function treeCode(app: App): Code {
  // An action has two spellings, which share one value.
  const codes = new Map<ActionNode, Code>();
  const codeOf = (node: ActionNode, chain: string[]): Code =>
    remember(codes, node, () => {
      const name = chain.join('.');
      const inner = [...node.members]
        .filter(([, member]) => hasActions(member))
        .map(([key, member]): [string, Code] => [key, codeOf(member, [...chain, key])]);
      return node.routes.length > 0 ? actionValue(app, name, node, json(0), inner) : object(inner);
    });
  return codeOf(actionTree(app), []);
}

/** One pure expression, so that a bundler drops all of it where `Actions` is not imported. */
export function printPlainActions({ manifest, options, origin }: App, local: (name: string) => string): string {
  // A plain module folds no calls, so `configure` may change any setting, even for another app's routes.
  const tree = treeCode(new App(manifest, { ...options, fold: false }, undefined, origin));
  const statements: string[] = [];
  const names = new Map<string | Code, string>();
  const declare = (key: string | Code, value: () => string): string =>
    remember(names, key, () => {
      const text = value();
      const name = `action$${statements.length}`;
      statements.push(`  const ${name} = ${text};`);
      return name;
    });
  const print = (code: Code): string => {
    switch (code.kind) {
      case 'json':
        return printValue(code.value);
      case 'runtime':
        return local(code.exported);
      case 'array':
        return `[${code.items.map(print).join(', ')}]`;
      case 'object':
        return declare(code, () =>
          printObject(
            code.members.map(([key, value]) => [key, print(value)]),
            quote,
          ),
        );
      case 'call':
        return declare(code, () => `${print(code.callee)}(${code.args.map(print).join(', ')})`);
      case 'hoist':
        return declare(code.id, () => `() => (${print(code.body)})`);
      case 'hole':
        throw new Error('Only the SWC plugin fills holes.');
    }
  };
  const root = print(tree);
  return ['/* @__PURE__ */ (() => {', ...statements, `  return ${root};`, '})()'].join('\n');
}
