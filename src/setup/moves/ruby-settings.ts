import { globSync } from 'tinyglobby';
import type { Workspace } from '../workspace';

/** The `config.key = value` lines of the initializer that sets a gem up. */
export class RubySettings {
  readonly file?: string;
  private readonly code: string;

  /** `setUp` is the call by which to recognise that initializer, such as `JsRoutes.setup`. */
  constructor(
    private readonly workspace: Workspace,
    setUp: string,
  ) {
    const initializers = globSync('config/initializers/**/*.rb', { cwd: workspace.appDir, absolute: true });
    this.file = initializers.sort().find((file) => workspace.read(file).includes(setUp));
    this.code = (this.file ? workspace.read(this.file) : '').replace(/(?<=^|\s)#(?!\{).*/gm, (comment) =>
      ' '.repeat(comment.length),
    );
  }

  private find(key: string): RegExpExecArray | null {
    return new RegExp(`\\.${key}\\s*=\\s*(\\[(?:/(?:\\\\.|[^/])*/|[^\\]])*\\].*|.*)`).exec(this.code);
  }

  /** A path that is made of plain strings, alone or in `Rails.root.join`. */
  path(key: string): string | undefined {
    const texts = /^(?:Rails\.root\.join\()?((?:['"][^'"#]+['"][,\s]*)+)\)?\s*$/.exec(this.find(key)?.[1] ?? '')?.[1];
    return texts?.match(/[^'",\s]+/g)?.join('/');
  }

  /** The value of a plain string or a symbol. */
  text(key: string): string | undefined {
    return /^(?:['"]([^'"#\\]*)['"]|:(\w+))\s*$/
      .exec(this.find(key)?.[1] ?? '')
      ?.slice(1)
      .join('');
  }

  is(key: string, value: 'true' | 'nil'): boolean {
    return this.find(key)?.[1].trim() === value;
  }

  /**
   * Converts a regular expression, or a list of them, to our patterns. Any other value is listed for the user to move.
   */
  patterns(key: string): string[] | undefined {
    const value = this.find(key)?.[1];
    const literal = /\/((?:\\.|[^/#\n])+)\/(i?)|%r\{([^{}#\n]+)\}(i?)/g;
    if (value === undefined) return undefined;
    if (/[^\s,[\]]/.test(value.replace(literal, '')))
      return void this.leave(key, `init reads only literal regular expressions, so set the option ${key} yourself.`);
    const patterns = [...value.matchAll(literal)].map(([, source, flags, braced, bracedFlags]) => {
      const anchored = (source ?? braced).replaceAll('\\A', '^').replace(/\\z/gi, '$');
      return `/${anchored}/${flags ?? bracedFlags}`;
    });
    return patterns.length > 0 ? patterns : undefined;
  }

  /** Tells a person of a setting, if it is there. */
  private leave(key: string, advice: string): void {
    const found = this.find(key);
    if (found && this.file)
      this.workspace.steps.push(
        this.workspace.remarkAt(this.file, found.index, `The setting ${key} was not carried over. ${advice}`),
      );
  }
}
