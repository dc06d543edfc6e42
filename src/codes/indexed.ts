import { bigBinomial } from '../math/integers.js';

/** A list that computes any item from its index, and so may be far too long to hold. */
export interface Indexed<Item> {
  readonly size: bigint;
  at(index: bigint): Item;
}

export function listed<Item>(items: readonly Item[]): Indexed<Item> {
  return { size: BigInt(items.length), at: (index) => items[Number(index)] };
}

/** 0 … count − 1. */
export function numbers(count: number): Indexed<number> {
  return { size: BigInt(count), at: Number };
}

export function mapped<From, To>(list: Indexed<From>, change: (item: From) => To): Indexed<To> {
  return { size: list.size, at: (index) => change(list.at(index)) };
}

/** Every item of one list with every item of another. The first list's item changes faster. */
export function paired<Fast, Slow, Item>(
  fast: Indexed<Fast>,
  slow: Indexed<Slow>,
  join: (fast: Fast, slow: Slow) => Item,
): Indexed<Item> {
  return {
    size: fast.size * slow.size,
    at: (index) => join(fast.at(index % fast.size), slow.at(index / fast.size)),
  };
}

/** The lists one after another. */
export function chained<Item>(...lists: readonly Indexed<Item>[]): Indexed<Item> {
  return {
    size: lists.reduce((total, { size }) => total + size, 0n),
    at(index) {
      let list = 0;
      while (index >= lists[list].size) index -= lists[list++].size;
      return lists[list].at(index);
    },
  };
}

/** Every way to choose `weight` of `length` places, in the order of their bit masks. */
export function subsets(length: number, weight: number): Indexed<number[]> {
  return {
    size: bigBinomial(length, weight),
    at(index) {
      const places: number[] = [];
      for (let left = weight, above = length; left > 0; left--) {
        let place = left - 1;
        while (above - place > 1) {
          const middle = (place + above) >> 1;
          if (bigBinomial(middle, left) <= index) place = middle;
          else above = middle;
        }
        index -= bigBinomial(place, left);
        places.push(place);
        above = place;
      }
      return places.reverse();
    },
  };
}
