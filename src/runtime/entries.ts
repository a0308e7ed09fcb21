import type { Entries } from './spec';

export function valueAt<Value>(entries: Entries<Value> | undefined, key: string): Value | undefined {
  if (entries) for (const entry of entries) if (entry[0] === key) return entry[1];
}

export const has = (entries: Entries | undefined, key: string): boolean => valueAt(entries, key) !== undefined;

/** Merges two lists of entries. Where both have a key, the entry of `over` replaces that of `under`. */
export const override = <Over extends Entries | undefined>(under: Entries | undefined, over: Over): Entries | Over =>
  under && over ? [...under.filter((entry) => !has(over, entry[0])), ...over] : (under ?? over);
