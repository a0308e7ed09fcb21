export interface Placeholder {
  part: string;
  optional: boolean;
  /** The text between the placeholder before and this one. */
  before: string;
  /** The rest of the pattern. */
  after: string;
}

/** The characters that Symfony's router takes as separators. */
export const isSeparator = (char: string | undefined): boolean => !!char && '/,;.:-_~+*=@|'.includes(char);

/** The separator that a text ends in, or `''`. */
export const separatorEnding = (text: string): string => (isSeparator(text.at(-1)) ? text.slice(-1) : '');

/** Splits a pattern such as `/posts/{post}/{tab?}`. */
export function placeholdersIn(pattern: string): { placeholders: Placeholder[]; tail: string } {
  let end = 0;
  const placeholders = [...pattern.matchAll(/\{([\p{L}\p{N}_]+)(\?)?\}/gu)].map((found) => {
    const before = pattern.slice(end, found.index);
    end = found.index + found[0].length;
    return { part: found[1], optional: !!found[2], before, after: pattern.slice(end) };
  });
  return { placeholders, tail: pattern.slice(end) };
}

export const partsIn = (pattern: string): string[] => placeholdersIn(pattern).placeholders.map(({ part }) => part);
