import { type Code, isData } from '../../catalog/code';
import { printObject, printValue, quote, type Quote, quoteForTemplate } from '../../support/print';
import { remember } from '../../support/data';
import { RUNTIME } from '../../support/package';

/** Gives the import specifier of a module with this text. Equal texts give one module, so a route ships once. */
export type Share = (module: string) => string;

/** Turns code into text, and collects the imports and functions that it needs. */
export class Printer {
  /** The top-level names that the template uses. */
  readonly templateNames = new Set<string>();
  private readonly imports = new Map<string, string>();
  private readonly hoists = new Map<string, string>();
  private readonly taken = new Set<string>();
  private readonly statements: string[] = [];

  /**
   * Route data goes into shared modules, unless the file is CommonJS or `share` is absent. Then it stays in the file.
   */
  constructor(
    private readonly source: string,
    private readonly isCommonJs = false,
    private readonly share?: Share,
  ) {}

  print(code: Code, inTemplate = false): string {
    const quoteText: Quote = inTemplate ? quoteForTemplate : quote;
    const list = (items: Code[]): string => items.map((item) => this.print(item, inTemplate)).join(', ');
    const named = (name: string): string => (inTemplate && this.templateNames.add(name), name);
    switch (code.kind) {
      case 'json':
        return printValue(code.value, quoteText);
      case 'runtime':
        return named(remember(this.imports, code.exported, () => this.freeName(`_${code.local}`)));
      case 'array':
        return `[${list(code.items)}]`;
      case 'object':
        return printObject(
          code.members.map(([key, value]) => [key, this.print(value, inTemplate)]),
          quoteText,
        );
      case 'call':
        return `${inTemplate ? '' : '/*#__PURE__*/'}${this.print(code.callee, inTemplate)}(${list(code.args)})`;
      case 'hoist':
        // The `$` keeps a route named `cache` or `ctx` clear of the names that Vue's compiler makes.
        return named(remember(this.hoists, code.id, () => this.declare(this.freeName(`_${code.local}$`), code.body)));
      case 'hole':
        throw new Error('Only the SWC plugin fills holes.');
    }
  }

  private freeName(wish: string): string {
    let name = wish;
    for (let count = 2; this.taken.has(name) || this.source.includes(name); count++) name = `${wish}${count}`;
    this.taken.add(name);
    return name;
  }

  private declare(name: string, body: Code): string {
    this.statements.push(
      this.share && !this.isCommonJs && isData(body)
        ? `import ${name} from ${quote(this.share(moduleOf(body)))};`
        : `function ${name}() { return ${this.print(body)}; }`,
    );
    return name;
  }

  /**
   * The imports and functions for the top of the script. They are one line, so that the user's lines keep their
   * numbers.
   */
  preamble(): string {
    const names = [...this.imports].map((pair) => pair.join(this.isCommonJs ? ': ' : ' as ')).join(', ');
    const load = this.isCommonJs
      ? `var { ${names} } = require("${RUNTIME}");`
      : `import { ${names} } from "${RUNTIME}";`;
    return [...(names ? [load] : []), ...this.statements].join(' ');
  }
}

function moduleOf(data: Code): string {
  const printer = new Printer('');
  return `export default function data() { return ${printer.print(data)}; } ${printer.preamble()}`;
}
