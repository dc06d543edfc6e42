/** A pure function that remembers its latest `capacity` answers. */
export function memoize<Key extends (number | string)[], Value>(
  compute: (...key: Key) => Value,
  capacity = 256,
): (...key: Key) => Value {
  const known = new Map<string, Value>();
  return (...key) => {
    const name = key.join();
    if (!known.has(name)) {
      const value = compute(...key);
      if (known.size >= capacity) known.delete(known.keys().next().value!);
      known.set(name, value);
    }
    return known.get(name)!;
  };
}

/** A pure function of an object that never changes. Its answer lasts as long as the object. */
export function oncePer<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}
