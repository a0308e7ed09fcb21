/**
 * A function that returns data which the build wrote into a file. Unlike a constant, a function declaration is ready
 * inside an import cycle, and costs nothing until it is called. `once` caches the result in `value`.
 */
export interface Thunk<Value> {
  (): Value;
  value?: Value;
}

export const once = <Value>(thunk: Thunk<Value>): Value => (thunk.value ??= thunk());
