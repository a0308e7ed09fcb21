import type { Token } from './spec';

export type Escape = (text: string, keepsSlashes: boolean) => string;

/** Joins tokens. A group that lacks a value gives nothing. */
export const render = (tokens: Token[], values: string[], escape: Escape): string => {
  const texts = tokens.map((token) =>
    Array.isArray(token) // In a list, so that an empty group does not count as a missing value.
      ? [render(token, values, escape)]
      : typeof token == 'string'
        ? token
        : escape(values[token < 0 ? ~token : token], token < 0),
  );
  return texts.includes('') ? '' : texts.join('');
};

/** Gives a path exactly one leading slash: a browser reads `//` as another host. */
export const rooted = (path: string): string => path.replace(/^\/*/, '/');
