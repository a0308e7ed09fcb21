// Checks an object that came from outside against a guard for each of its fields, and names the first field at fault.
import { type Guard, type Guards, isBoolean, isNumber, isRecord, isString } from '../support/data';
import type { RoutesError } from '../support/errors';
import type { Scalar } from './format';

/** Makes the error for a fault, which is a clause such as `route 3 has no "path"`. */
export type Invalid = (fault: string) => RoutesError;

/** Gives the value with its type, or throws. `subject` is what the fault calls it, such as `route 3`. */
export type Check<Shape> = (value: unknown, subject: string, invalid: Invalid) => Shape;

export function checkOf<Shape>(guards: Guards<Shape>, otherKeys: 'refused' | 'ignored' = 'ignored'): Check<Shape> {
  const byKey = new Map(Object.entries<Guard<unknown>>(guards));
  const needed = [...byKey].filter(([, isField]) => !isField(undefined)).map(([key]) => key);

  // A route has few of the keys that it may have, so going by its own is the quicker way.
  function assertShape(value: unknown, subject: string, invalid: Invalid): asserts value is Shape {
    if (!isRecord(value)) throw invalid(`${subject} is not an object`);
    for (const key in value) {
      const isField = byKey.get(key);
      if (!isField && otherKeys === 'refused') throw invalid(`${subject} has an unknown key "${key.slice(0, 80)}"`);
      if (isField && value[key] !== undefined && !isField(value[key]))
        throw invalid(`${subject} has a wrong or overlong "${key}"`);
    }
    for (const key of needed) if (value[key] === undefined) throw invalid(`${subject} has no "${key}"`);
  }
  return (value, subject, invalid) => {
    assertShape(value, subject, invalid);
    return value;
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
