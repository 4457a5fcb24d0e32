/** Keeps a function's result for as long as its argument lives. Neither may be changed afterwards. */
export function memoised<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => values.get(key) ?? values.set(key, make(key)).get(key)!;
}
