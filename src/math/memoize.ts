/** A pure function that remembers its latest `capacity` answers. */
export function memoize<Key extends number[], Value>(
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
