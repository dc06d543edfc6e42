import { InputError } from '../errors.js';
import type { Shard } from './result.js';

/** Reads "k/n". */
export function parseShard(text: string): Shard {
  const [, index, count] = /^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text)?.map(Number) ?? [];
  return checkShard({ index, count }, text);
}

export function checkShard(shard: Shard, text = `${shard.index}/${shard.count}`): Shard {
  const { index, count } = shard;
  if (Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count)
    return shard;
  throw new InputError(`"${text}" is no share. Write k/n with k from 1 to n, such as 1/4.`, {
    key: 'shard',
  });
}

/** Points are dealt out in turn, so that each shard gets both cheap and costly ones. */
export function inShard<Point>(points: readonly Point[], shard: Shard | null): Point[] {
  return points.filter((_, place) => shard === null || place % shard.count === shard.index - 1);
}
