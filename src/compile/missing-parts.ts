import type * as t from '@babel/types';
import type { Entry } from './entry';
import { isUndefined, keyName, unwrap } from './syntax';

/** Expressions that cannot be an object of params. */
const SCALARS = ['StringLiteral', 'NumericLiteral', 'BigIntLiteral', 'BooleanLiteral', 'TemplateLiteral'];

/** The required parts that a list of arguments visibly lacks. Where the last one could hold anything, none. */
export function missingParts({ needs = [], recordKeys = [] }: Entry, args: (t.Node | null)[]): string[] {
  if (args.some((arg) => !arg || arg.type === 'SpreadElement')) return [];
  const last = args.length > 0 ? unwrap(args.at(-1)!) : undefined;
  if (last && (isUndefined(last) || last.type === 'NullLiteral'))
    return missingParts({ needs, recordKeys }, args.slice(0, -1));
  if (last?.type !== 'ObjectExpression') return !last || SCALARS.includes(last.type) ? needs.slice(args.length) : [];

  const keys = last.properties.map(keyName);
  if (keys.includes(undefined)) return [];
  const unnamed = needs.filter((part) => !keys.includes(part));
  const isRecord = recordKeys.some((key) => keys.includes(key) && !needs.includes(key));
  return unnamed.slice(args.length - (isRecord ? 0 : 1));
}
