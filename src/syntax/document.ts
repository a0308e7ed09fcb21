import { createRequire } from 'node:module';
import type MagicString from 'magic-string';
import type { Span } from '../compile/reference';
import { RoutesError } from '../support/errors';
import type { Program } from './node';

/** Code in a component's template. */
export interface TemplateCode extends Span {
  /** The names that the template or the component declares around it. */
  locals: string[];
  /** Svelte's `{name}` attribute, which must be written out once its value changes. */
  shorthand?: boolean;
}

/** A file, as the code that it holds. */
export interface Document {
  language: string;
  /** The scripts, which share their top-level names. Our imports go into the first one. */
  scripts: Program[];
  /** The opening tag of a script to add, which takes the imports instead. */
  newScript?: string;
  template: TemplateCode[];
  /** Spans that may use the scripts' names but cannot be compiled, each with a description such as "a pug template". */
  opaque: [span: Span, place: string][];
  /** Set where the template cannot see what the scripts declare. */
  isolated?: boolean;
  /**
   * Set for a component. Compiles it to a script, in which any name that the component does not define is a free
   * variable.
   */
  toScript?(code: string): string | undefined;
  /** Lets the template see these names of the first script. `runtime` gives the local name of a runtime export. */
  expose?(text: MagicString, names: string[], runtime: (name: 'exposeToTemplate') => string): void;
}

/** The project's own compiler, so that a component is read as its build will read it. */
export function compilerOf<Compiler>(request: string, file: string): Compiler {
  try {
    // Safe: each caller states the compiler's published interface, and checks the version before it relies on more.
    return createRequire(file)(request) as Compiler;
  } catch {
    throw new RoutesError(
      'missingCompiler',
      `${file} needs "${request}", which cannot be loaded from there. Install ${request.split('/')[0]}.`,
    );
  }
}
