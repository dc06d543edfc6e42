// A first look over the whole range, since a rate need not be monotonic in the key.
import { log } from '../../math/portable.js';
import type { Domain } from './domain.js';
import { isLower, rateOf, type Probe, type Probes, type Search } from './probe.js';

const INNER_PLACES = [0.25, 0.5, 0.75];
/** How far inside an end to look for the rate's slope there, as shares of the range. */
const FLOOR_SPAN = 0.1;
const EDGE = 0.01;
const GOLDEN = 0.382;
const MOST_VALLEY_STEPS = 14;
/** A rate that changes by less than this, on a log scale, is level. */
const LEVEL = 0.1;
/** Near ½ a rate is level because the receiver is guessing. */
const GUESSING = 0.3;

/** Tries evenly spaced values. If all miss the target, it follows the rate down to its lowest. */
export function* survey(domain: Domain, probes: Probes): Search<void> {
  const { from, to } = domain.range;
  const inner = INNER_PLACES.flatMap((place) => domain.valueAt(place, from, to) ?? []);
  for (const value of [from, ...inner, to]) yield* probes.measure(value);

  const isOpen = (): boolean =>
    probes.all.every((probe) => !probes.meets(probe) && !probes.isBlind(probe));
  if (isOpen() && lowestEnd(probes) !== undefined) {
    const end = yield* probes.measure(lowestEnd(probes)!.value, true);
    for (const share of [FLOOR_SPAN, EDGE]) {
      const value = inside(domain, end, share);
      if (value !== null) yield* probes.measure(value, share === FLOOR_SPAN);
    }
  }
  for (let step = 0; step < MOST_VALLEY_STEPS && isOpen() && !lowestEnd(probes); step++) {
    const { all } = probes;
    const best = lowest(all);
    const width = ({ value }: Probe): number =>
      Math.abs(domain.placeOf(value) - domain.placeOf(best.value));
    const [next] = [all[all.indexOf(best) - 1], all[all.indexOf(best) + 1]]
      .filter((side) => isLower(best, side))
      .sort((a, b) => width(b) - width(a))
      .flatMap((side) => domain.between(best.value, side.value, GOLDEN) ?? []);
    if (next === undefined) return;
    yield* probes.measure(next);
  }
}

function inside(domain: Domain, end: Probe, share: number): number | null {
  const { from, to } = domain.range;
  return end.value === from ? domain.between(from, to, share) : domain.between(to, from, share);
}

function lowest(probes: readonly Probe[]): Probe {
  return probes.reduce((a, b) => (rateOf(b) < rateOf(a) ? b : a));
}

/** The end of the range with the lower rate, unless the rate is clearly lower inside. */
function lowestEnd({ all }: Probes): Probe | undefined {
  const end = lowest([all[0], all[all.length - 1]]);
  return isLower(lowest(all), end) ? undefined : end;
}

/** Where the rate is lowest, and whether it has levelled out there at an end of the range. */
export function bottomOf(domain: Domain, probes: Probes): { probe: Probe; isFloor: boolean } {
  const { all } = probes;
  const end = lowestEnd(probes);
  if (end === undefined) return { probe: lowest(all), isFloor: false };
  const near = all.find(({ value }) => value === inside(domain, end, FLOOR_SPAN));
  const rise = (probe: Probe): number => log(rateOf(probe) / rateOf(end));
  const whole = Math.max(...all.map(rise));
  // A slow but steady fall is no floor.
  const isFloor =
    near !== undefined &&
    rateOf(end) < GUESSING &&
    rise(near) < LEVEL &&
    (rise(near) < (FLOOR_SPAN * whole) / 4 || !all.some((probe) => isLower(end, probe)));
  return { probe: end, isFloor };
}
