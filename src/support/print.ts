import type { Json } from './data';

export type Quote = (text: string) => string;

const unicodeEscape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** A string literal that is also safe inside an inline `<script>`. */
export const quote: Quote = (text) => JSON.stringify(text).replace(/[<\u2028\u2029]/g, unicodeEscape);

/** A string literal that is safe in an HTML attribute or an interpolation, whatever its quotes are. */
export const quoteForTemplate: Quote = (text) => `\`${text.replace(/[^\w /:.,;=?#%@*+()[\]~-]/g, unicodeEscape)}\``;

export const isIdentifier = (name: string): boolean => /^[a-z_$][\w$]*$/i.test(name);

export function printObject(members: [key: string, code: string][], quoteText: Quote): string {
  const keyOf = (key: string): string =>
    // In an object literal, `__proto__: x` sets the prototype. Only `['__proto__']: x` makes it an ordinary key.
    key !== '__proto__' && isIdentifier(key)
      ? key
      : key === '__proto__' || quoteText !== quote
        ? `[${quoteText(key)}]`
        : quote(key);
  return `{ ${members.map(([key, code]) => `${keyOf(key)}: ${code}`).join(', ')} }`;
}

/** A value as JavaScript source. */
export function printValue(value: Json, quoteText: Quote = quote): string {
  if (typeof value === 'string') return quoteText(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => printValue(item, quoteText)).join(', ')}]`;
  return printObject(
    Object.entries(value).map(([key, item]) => [key, printValue(item, quoteText)]),
    quoteText,
  );
}
