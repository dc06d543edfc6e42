// Closes in on one place where the rate crosses the target.
import { exp, log } from '../../math/portable.js';
import { sum } from '../../math/sequences.js';
import type { Domain } from './domain.js';
import { doubtOf, isExact, type Probe, type Probes, type Search } from './probe.js';

export interface Crossing {
  /** The last value that meets the target. */
  readonly at: Probe;
  /** The nearest values that surely meet it and surely miss it; null where none is known. */
  readonly met: Probe | null;
  readonly missed: Probe | null;
}

/** With exact rates, each bound aims at a rate this far from the target, on a log scale. */
const EXACT_MARGIN = 0.002;
/** With simulated ones, this many half-widths, so that its interval nearly always clears it. */
const SIMULATED_MARGIN = 2;
const MOST_STEPS = 60;
const MOST_FULL_RUNS = 12;
const MOST_CHECKS = 3;

/** ln(−ln rate). In Gaussian noise this is nearly a straight line against dB. */
const straightened = (rate: number): number => log(-log(rate));

/** The probes around a crossing, in order from the side that meets the target. */
class Bracket {
  constructor(
    private readonly probes: Probes,
    private line: Probe[],
  ) {}

  /** The last that surely meets, the first that surely misses, and the doubtful ones between. */
  get span(): Probe[] {
    const { probes, line } = this;
    const miss = line.findIndex((probe) => probes.isSure(probe) && !probes.meets(probe));
    const upTo = miss < 0 ? line : line.slice(0, miss + 1);
    const met = upTo.findLastIndex((probe) => probes.isSure(probe) && probes.meets(probe));
    return upTo.slice(Math.max(0, met));
  }

  *add(value: number, full = false): Search<Probe> {
    const probe = yield* this.probes.measure(value, full);
    const direction = Math.sign(this.line[this.line.length - 1].value - this.line[0].value);
    this.line = [...this.line.filter((other) => other.value !== value), probe].sort(
      (a, b) => direction * (a.value - b.value),
    );
    return probe;
  }
}

/** `line` starts with a probe that meets the target. The first crossing along it is found. */
export function* findCrossing(domain: Domain, probes: Probes, line: Probe[]): Search<Crossing> {
  const bracket = new Bracket(probes, line);
  const isSmooth = yield* narrow(domain, probes, bracket);
  const { span } = bracket;
  const fits = isSmooth && !domain.range.whole && !span.every(isExact);
  const at = yield* (fits ? fitted : lastToMeet)(domain, probes, bracket);
  // A check that fell to one side by chance must not leave the value outside its own bounds.
  const [first, last] = [span[0], span[span.length - 1]];
  return {
    at,
    met: probes.isSure(first) && probes.meets(first) ? first : null,
    missed: probes.isSure(last) && !probes.meets(last) ? last : null,
  };
}

/** Moves both bounds in. It tells whether their rates came close to the target, with no jump between. */
function* narrow(domain: Domain, probes: Probes, bracket: Bracket): Search<boolean> {
  const misses: number[] = [];
  for (let fullRuns = 0; misses.length < MOST_STEPS && fullRuns < MOST_FULL_RUNS;) {
    const { span } = bracket;
    if (span.length < 2) return false;
    const nearest = span.reduce((a, b) => (probes.miss(b) < probes.miss(a) ? b : a));
    const margin = Math.max(EXACT_MARGIN, nearest.rough ? 0 : SIMULATED_MARGIN * doubtOf(nearest));
    const isClose = (probe: Probe): boolean =>
      !probe.rough && probes.miss(probe) <= 2 * margin && !(domain.range.whole && isExact(probe));
    const sides = [
      { end: span[0], inner: span[1], aim: probes.target * exp(-margin) },
      {
        end: span[span.length - 1],
        inner: span[span.length - 2],
        aim: probes.target * exp(margin),
      },
    ]
      .filter(({ end }) => probes.isSure(end) && !isClose(end))
      .sort((a, b) => Number(probes.miss(b.end) > probes.miss(a.end)) * 2 - 1);
    if (sides.length === 0) return span.every(({ rate }) => rate);

    // Interpolation that has stopped gaining gives way to halving.
    misses.push(Math.min(probes.miss(span[0]), probes.miss(span[span.length - 1])));
    const isStalled = misses.length % 2 === 0 && misses.at(-1)! >= 0.5 * (misses.at(-3) ?? NaN);
    const [value] = sides.flatMap(({ end, inner, aim }) => {
      const place = isStalled ? NaN : interpolate(domain, probes.all, [end, inner], aim);
      const aimed = Number.isFinite(place) ? domain.valueAt(place, end.value, inner.value) : null;
      return aimed ?? domain.between(end.value, inner.value) ?? [];
    });
    if (value === undefined) return false;
    const probe = yield* bracket.add(value);
    if (!probe.rough && !isExact(probe)) fullRuns++;
  }
  return false;
}

/** Where the rate would be `aim`, inside the gap between two probes; NaN if they cannot say. */
function interpolate(domain: Domain, all: Probe[], gap: Probe[], aim: number): number {
  const [start, end] = gap.map(({ value }) => domain.placeOf(value)).sort((a, b) => a - b);
  const goal = straightened(aim);
  const known = (probes: Probe[]): { x: number; y: number }[] =>
    probes
      .filter(({ rate }) => rate)
      .map(({ value, rate }) => ({ x: domain.placeOf(value), y: straightened(rate!) - goal }));
  const first = Math.min(...gap.map((probe) => all.indexOf(probe)));
  const around = known(all.slice(Math.max(0, first - 2), first + 4)).sort(
    (a, b) => Math.abs(a.y) - Math.abs(b.y),
  );
  // Lagrange's polynomial for x in y, at y = 0. A parabola would only magnify a simulation's noise.
  const places = [around.slice(0, gap.every(isExact) ? 3 : 0), known(gap), around.slice(0, 2)]
    .filter(({ length }) => length > 1)
    .map((points) =>
      sum(points.map((p) => points.reduce((x, q) => (q === p ? x : (x * q.y) / (q.y - p.y)), p.x))),
    );
  return places.find((place) => place > start && place < end) ?? NaN;
}

/** The last value whose estimate meets the target. Among whole numbers, the next one is tried too. */
function* lastToMeet(domain: Domain, probes: Probes, bracket: Bracket): Search<Probe> {
  const [first, ...rest] = bracket.span;
  let last = first;
  for (let next of rest) {
    while (!probes.meets(next) && domain.range.whole) {
      const value = domain.between(last.value, next.value);
      if (value === null) break;
      const probe = yield* probes.measure(value);
      if (probes.meets(probe)) last = probe;
      else next = probe;
    }
    if (!probes.meets(next)) break;
    last = next;
  }
  return last;
}

/** Fits a line to the simulated rates near the target, and checks its crossing with a full run. */
function* fitted(domain: Domain, probes: Probes, bracket: Bracket): Search<Probe> {
  const near = bracket.span;
  const [first, last] = [near[0], near[near.length - 1]];
  let checked: Probe | undefined;
  for (let check = 0; check < MOST_CHECKS && (!checked || probes.isSure(checked)); check++) {
    const xs = near.map(({ value }) => domain.placeOf(value));
    const ys = near.map(({ rate }) => log(rate! / probes.target));
    const [x, y] = [sum(xs) / xs.length, sum(ys) / ys.length];
    const slope =
      sum(xs.map((at, i) => (at - x) * (ys[i] - y))) / sum(xs.map((at) => (at - x) * (at - x)));
    const place = x - y / slope;
    const value = Number.isFinite(place) ? domain.valueAt(place, first.value, last.value) : null;
    if (value === null) break;
    checked = yield* probes.measure(value, true);
    if (!checked.rate) break;
    near.push(checked);
  }
  return checked ?? (yield* lastToMeet(domain, probes, bracket));
}
