// Checks an object that came from outside against a guard for each of its fields, and names the first field at fault.
import { type Guard, type Guards, isBoolean, isNumber, isRecord, isString } from '../support/data';
import type { RoutesError } from '../support/errors';
import type { Scalar } from './format';

/** Makes the error for a fault, which is a clause such as `route 3 has no "path"`. */
export type Invalid = (fault: string) => RoutesError;

export interface Check<Shape> {
  /** Gives the value with its type, or throws. `subject` is what the fault calls it. */
  one(value: unknown, subject: string, invalid: Invalid): Shape;
  /** The same for each item of a list. `subjectOf` names an item by its place, from 1. */
  each(values: unknown[], subjectOf: (place: number) => string, invalid: Invalid): Shape[];
}

export function checkOf<Shape>(guards: Guards<Shape>, otherKeys: 'refused' | 'ignored' = 'ignored'): Check<Shape> {
  const byKey = new Map(Object.entries<Guard<unknown>>(guards));
  const needed = [...byKey].filter(([, isField]) => !isField(undefined)).map(([key]) => key);

  // A route has few of the possible keys, so looping over its own keys is faster than looping over the guards.
  function faultIn(value: unknown): string | undefined {
    if (!isRecord(value)) return 'is not an object';
    for (const key in value) {
      const isField = byKey.get(key);
      const field = value[key];
      if (!isField && otherKeys === 'refused') return `has an unknown key "${key.slice(0, 80)}"`;
      if (isField && field !== undefined && !isField(field)) return `has an invalid or too long "${key}"`;
    }
    for (let index = 0; index < needed.length; index++)
      if (value[needed[index]] === undefined) return `has no "${needed[index]}"`;
    return undefined;
  }
  const fits = (value: unknown): value is Shape => faultIn(value) === undefined;

  return {
    one(value, subject, invalid) {
      if (fits(value)) return value;
      throw invalid(`${subject} ${faultIn(value)}`);
    },
    each(values, subjectOf, invalid) {
      if (values.every(fits)) return values;
      const index = values.findIndex((value) => !fits(value));
      throw invalid(`${subjectOf(index + 1)} ${faultIn(values[index])}`);
    },
  };
}

/** A list whose items are checked later, one by one, so that an error can say which. */
export const isList = (value: unknown): value is unknown[] => Array.isArray(value);

export const isScalar = (value: unknown): value is Scalar =>
  value === null || isString(value) || isNumber(value) || isBoolean(value);

export const oneOf =
  <const Choices extends unknown[]>(...choices: Choices): Guard<Choices[number]> =>
  (value): value is Choices[number] =>
    choices.includes(value);

export const either =
  <One, Other>(isOne: Guard<One>, isOther: Guard<Other>): Guard<One | Other> =>
  (value): value is One | Other =>
    isOne(value) || isOther(value);

export const nullable = <Type>(isPresent: Guard<Type>): Guard<Type | null> => either(isPresent, oneOf(null));
