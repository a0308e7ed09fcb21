// No bundler compiles a view, so its scripts can only call the helpers of a global `Routes`.
import { type Site, siteAt } from './site';
import type { Texts } from './sources';

export interface InlineUse extends Site {
  helper: string;
}

/** ERB's tags and HTML's comments. */
const NOT_SCRIPT_IN_ERB = /<%[^]*?%>|<!--[^]*?-->/g;
/** Lines of Ruby, comments and interpolations. */
const NOT_SCRIPT_IN_HAML_OR_SLIM = /^[ \t]*[-=/].*|#\{[^}]*\}/gm;

export const findInlineUses = (views: Texts): InlineUse[] =>
  [...views].flatMap(([file, text]) => {
    const script = text.replace(file.endsWith('.erb') ? NOT_SCRIPT_IN_ERB : NOT_SCRIPT_IN_HAML_OR_SLIM, (ruby) =>
      ' '.repeat(ruby.length),
    );
    return [...script.matchAll(/(?<![\w$:])Routes(?:\s*\.\s*(\w+)|\[['"](\w+)['"]\])/g)].map((found) => ({
      ...siteAt(file, text, found.index),
      helper: found[1] ?? found[2],
    }));
  });
