/** 0 … count − 1. */
export function range(count: number): number[] {
  // `Array.from` takes ten times as long.
  const indices: number[] = [];
  for (let index = 0; index + 1 <= count; index++) indices.push(index);
  return indices;
}

/** The first `count` items, without asking the source for more. */
export function take<Item>(items: Iterable<Item>, count: number): Item[] {
  const taken: Item[] = [];
  if (count <= 0) return taken;
  for (const item of items) {
    if (taken.push(item) >= count) break;
  }
  return taken;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function runningSums(values: readonly number[]): Float64Array {
  let total = 0;
  return Float64Array.from(values, (value) => (total += value));
}

/** The sum of the products of matching entries. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}

/** The index of the first of these rising values that passes `target`, or else of the last. */
export function firstAbove(rising: ArrayLike<number>, target: number): number {
  let low = 0;
  let high = rising.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rising[middle] > target) high = middle;
    else low = middle + 1;
  }
  return low;
}
