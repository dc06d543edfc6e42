// A factor is one thing that a scenario sweeps. Some take two keys: `offsets` and its `jitter`.
import { describe, groupsOf, numbersOf, PART_OF, type Entry } from './entries.js';

export type Factor = readonly string[];

export function settingOf(key: string): string {
  return PART_OF[key] ?? key;
}

export function factorsOf(keys: readonly string[]): Factor[] {
  return groupsOf(keys, settingOf);
}

/** How many kinds of entry these keys tell apart. */
export function countOf(entries: readonly Entry[], keys: Factor): number {
  return new Set(entries.map((entry) => describe(entry, keys))).size;
}

/** Where a setting takes more names than numbers, an axis of its numbers would hold mostly level lines. */
export function isMostlyNumbers(entries: readonly Entry[], key: string): boolean {
  const named = entries.filter(({ settings }) => !Number.isFinite(settings[key]));
  return numbersOf(entries, key).length >= countOf(named, [settingOf(key)]);
}

/** The factor that decides whether the axis applies to an entry, if it does not apply to all. */
export function levelFactor(
  entries: readonly Entry[],
  factors: readonly Factor[],
  isLevel: (entry: Entry) => boolean,
): Factor | undefined {
  const [levels, curves] = [entries.filter(isLevel), entries.filter((entry) => !isLevel(entry))];
  if (levels.length === 0) return undefined;
  return factors.find(
    (keys) => countOf(levels, keys) + countOf(curves, keys) === countOf(entries, keys),
  );
}
