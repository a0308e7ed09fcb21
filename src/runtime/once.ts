/** Inlined data is a hoisted function, so that it is ready inside an import cycle and costs nothing until used. */
export interface Thunk<Value> {
  (): Value;
  value?: Value;
}

export const once = <Value>(thunk: Thunk<Value>): Value => (thunk.value ??= thunk());
