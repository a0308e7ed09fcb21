import type { Field } from './body';

/**
 * The fields of a list as Rack reads one: `rows[][n]`, where `rows[0][n]` would give a Hash. `items` has each item's
 * fields, with their indexes. Gives nothing for a list that Rack cannot express, such as a list of lists.
 */
export function asRackList(name: string, items: Field[][]): Field[] | undefined {
  const list = `${name}[]`;
  if (!items[0]) return [[list, null]];
  const fields: Field[] = [];
  let earlierKeys: string[] = [];
  for (const item of items) {
    const own = item.map(([key, value]): Field => [key.slice(name.length).replace(/^\[\d*]/, ''), value]);
    if (!own[0] || /^\[\d*]/.test(own[0][0])) return;
    // Rack starts a new object only at a key that the last object has too, and that holds no list. So one goes first.
    if (earlierKeys[0] && own[0][0]) {
      const opening = own.findIndex(([key]) => earlierKeys.includes(key) && !key.includes('[]'));
      if (opening < 0) return;
      own.unshift(...own.splice(opening, 1));
    }
    earlierKeys = own.map(([key]) => key);
    for (const [key, value] of own) fields.push([list + key, value]);
  }
  return fields;
}
