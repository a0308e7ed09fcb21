import { isObject } from '../values';

export const toSnakeCase = (key: string): string =>
  key.replace(/[a-z\d](?=[A-Z])|[A-Z](?=[A-Z][a-z])/g, '$&_').toLowerCase();

const toCamelCase = (key: string): string =>
  key.replace(/_([a-z\d])/g, (whole, next: string, at: number) =>
    at && key[at - 1] != '_' ? next.toUpperCase() : whole,
  );

/** A copy of parsed JSON with every key in camel case. */
export function withCamelCaseKeys(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(withCamelCaseKeys);
  if (!isObject(json)) return json;
  return Object.fromEntries(Object.entries(json).map(([key, value]) => [toCamelCase(key), withCamelCaseKeys(value)]));
}
