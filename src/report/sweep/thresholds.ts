// `nominal` is a rule and not a number, so a sweep can move the threshold without saying so.
import type { PointResult } from '../../run/result.js';
import { parametersOf } from '../../scenario/points/parameters.js';
import { distinct, groupsOf, varyingKeys, type Entry } from './entries.js';
import { phrase, quantityName, settingText } from './quantities.js';

const MOST_DROPS_NAMED = 3;
/** From the weight on an ideal link, to half a pulse under it on any other. */
const STEP = 0.5;

/** The numbers that `nominal` stood for at these points, lowest first. */
export function nominalThresholds(points: readonly PointResult[]): number[] {
  const nominal = points.filter(
    ({ requestedThreshold, threshold }) => requestedThreshold === 'nominal' && threshold !== 0,
  );
  return distinct(nominal.map(({ threshold }) => threshold)).sort((a, b) => a - b);
}

const thresholdsOf = (entries: readonly Entry[]): number[] =>
  nominalThresholds(entries.map(({ point }) => point));

const changing = (groups: readonly (readonly Entry[])[]): (readonly Entry[])[] =>
  groups.filter((group) => thresholdsOf(group).length > 1);

function endsOf(entries: readonly Entry[]): string[] {
  const levels = thresholdsOf(entries);
  return [levels[0], levels[levels.length - 1]].map((level) =>
    settingText(Number(level.toPrecision(6))),
  );
}

/** What a caption must say of the nominal threshold. A cause is a setting that moved it by itself. */
export function thresholdNote(curves: readonly (readonly Entry[])[]): string {
  // The axis's own setting is taken back in.
  const entries = curves.flat().map(({ point, settings }) => ({
    point,
    settings: { ...parametersOf(point), class: settings.class ?? null },
  }));
  if (thresholdsOf(entries).length < 2) return '';
  const keys = varyingKeys(entries);
  for (const key of keys) {
    const others = keys.filter((other) => other !== key);
    const moved = changing(
      groupsOf<Entry>(entries, ({ settings }) => others.map((other) => settings[other])),
    );
    const values = moved.flat().map(({ settings }: Entry) => settings[key]);
    if (moved.length === 0 || values.some((value) => typeof value === 'string')) continue;
    const cause = values.includes(true) ? phrase(key, true) : quantityName(key);
    const isStep = moved.every((group) => {
      const [low, high, more] = thresholdsOf(group);
      return (
        !more &&
        high - low === STEP &&
        group.every(({ point, settings }) => (point.threshold === low) === Boolean(settings[key]))
      );
    });
    const drops = distinct(moved.map((group) => `from ${endsOf(group).reverse().join(' to ')}`));
    const amount = drops.length > MOST_DROPS_NAMED ? '' : ` ${drops.join(', or ')}`;
    return isStep
      ? `With any ${cause}, the nominal threshold drops${amount}.`
      : `The nominal threshold changes with ${cause}, from ${endsOf(moved.flat()).join(' to ')}.`;
  }
  const along = changing(curves);
  if (along.length === 0) return '';
  const ofCode = along.every(
    (curve) => distinct(curve.map(({ point }) => point.code.label)).length > 1,
  );
  return `The nominal threshold changes ${ofCode ? 'with the code' : 'along a curve'}, from ${endsOf(along.flat()).join(' to ')}.`;
}
