// A correlator's decided level y. With n detectors it is n times the weakest, and a tracked fade is
// divided out, so that every on-off receiver decides 1 when y reaches the link's threshold.
import { chunk } from 'simple-statistics';
import type { Reading } from '../../channel/decision/decision.js';
import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { keyingOf } from '../../channel/keying/keying.js';
import { detectorOf } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import type { Random } from '../../math/random.js';

/** Side 0 should stay low: a 0, or the correlators of the symbols not sent. Side 1 should be high. */
export type Side = 0 | 1;
export const SIDES = [0, 1] as const;

export function correlatorsOf(link: Link, { levels, fade, lit }: Reading): Reading[] {
  return chunk([...levels], levels.length / keyingOf(link).words).map((levels, word) => ({
    levels,
    fade,
    lit: lit?.slice(word, word + 1),
  }));
}

/** The correlators that are on this side when `sent` is. */
export function onSide(link: Link, reading: Reading, sent: number, side: Side): Reading[] {
  const { lights } = keyingOf(link);
  return correlatorsOf(link, reading).filter((_, word) => lights(sent, word) === side);
}

/** Of the strongest of these correlators. */
export function decidedLevel(...correlators: readonly Reading[]): number {
  return Math.max(
    ...correlators.map(({ levels, fade }) => (levels.length * Math.min(...levels)) / (fade || 1)),
  );
}

export function decidedLevels(link: Link, reading: Reading): number[] {
  return correlatorsOf(link, reading).map((correlator) => decidedLevel(correlator));
}

export function withNoise(link: Link, { levels, fade }: Reading, random: Random): Reading {
  return { levels: levels.map((level) => detectorOf(link).draw(level, random)), fade };
}

/** Over the noise: for side 0, the chance that any of these reaches `at`; for side 1, that none does. */
export function tailOf(
  link: Link,
  correlators: readonly Reading[],
  side: Side,
  at: number,
): number {
  const decision = new ThresholdDecision(link, at);
  return correlators.reduce((all: number, { levels, fade }) => {
    const chance = decision.errorChance(levels, side, fade || 1);
    return side === 0 ? all + (1 - all) * chance : all * chance;
  }, side);
}
