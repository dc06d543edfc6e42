// The search for one solution, apart from how its rates are found.
import { findCrossing } from './crossing.js';
import { Domain, type KeyRange } from './domain.js';
import { isLower, Probes, rateOf, type Probe, type Search } from './probe.js';
import { bottomOf, survey } from './survey.js';

export interface Outcome {
  /** Whether the target is crossed in the range, met all over it, nowhere, or is too low to see. */
  readonly status: 'solved' | 'always' | 'never' | 'undecided';
  /** The last value that meets the target; null unless it is solved. */
  readonly value: number | null;
  /** They bound the crossing at 95%. One is null where the range holds no value that is sure. */
  readonly low: number | null;
  readonly high: number | null;
  /** On which side of `value` the target is met. */
  readonly meets: 'above' | 'below' | null;
  /** `value`; otherwise where the rate is highest if always met, and lowest if not. */
  readonly at: number;
  /** The rate there; null where no error was seen. */
  readonly rate: number | null;
  /** The rate at which it levels out, if that is why the target is never met. */
  readonly floor: number | null;
  /** How the rates from `low` to `high` were found; without those, all of them. */
  readonly method: 'theory' | 'simulation';
  readonly notes: readonly string[];
}

const UNSOLVED = { value: null, low: null, high: null, meets: null, floor: null };
const TOO_FEW_TRIALS =
  'Some runs saw no error, in too few trials to show that the target is met. Raise the cap in stop, or the target.';
export const NO_EXACT_RATE =
  'Theory has no exact rate at some values, so they were left open. Use method: auto to simulate them.';

export function* searchFor(target: number, range: KeyRange): Search<Outcome> {
  const [domain, probes] = [new Domain(range), new Probes(target)];
  yield* survey(domain, probes);
  const seen = probes.all.filter((probe) => !probes.isBlind(probe));
  const met = seen.filter((probe) => probes.meets(probe));
  const crosses = met.length > 0 && met.length < seen.length;
  const found = crosses ? yield* solved(domain, probes) : yield* unsolved(domain, probes);
  const { all } = probes;
  const blind = all.find((probe) => probes.isBlind(probe));
  const notes = [
    ...found.notes,
    ...(blind ? [blind.simulated ? TOO_FEW_TRIALS : NO_EXACT_RATE] : []),
  ];
  const deciding = all.filter(
    ({ value }) => value >= (found.low ?? value) && value <= (found.high ?? value),
  );
  const method = deciding.some(({ simulated }) => simulated) ? 'simulation' : 'theory';
  return { ...found, method, notes };
}

type Found = Omit<Outcome, 'method'>;

/**
 * It goes from where the target is met until it first fails: up from `from` if that meets it, else
 * down from `to` if that does, else up from the lowest value that does.
 */
function* solved(domain: Domain, probes: Probes): Search<Found> {
  const seen = probes.all.filter((probe) => !probes.isBlind(probe));
  const upwards = probes.meets(seen[0]) || !probes.meets(seen[seen.length - 1]);
  const line = upwards ? probes.all : probes.all.reverse();
  const start = line.findIndex((probe) => probes.meets(probe));
  const { at, met, missed } = yield* findCrossing(domain, probes, line.slice(start));
  const [low, high] = upwards ? [met, missed] : [missed, met];
  const notes = [shapeNote(probes, at, upwards)];
  if (!met || !missed)
    notes.push('On one side no rate in the range is clear of the target. Widen it, or run longer.');
  return {
    status: 'solved',
    value: at.value,
    low: low?.value ?? null,
    high: high?.value ?? null,
    meets: upwards ? 'below' : 'above',
    at: at.value,
    rate: at.rate,
    floor: null,
    notes: notes.filter(Boolean),
  };
}

function shapeNote(probes: Probes, at: Probe, upwards: boolean): string {
  const { all } = probes;
  const pairs = all.flatMap((a, index) => all.slice(index + 1).map((b) => [a, b]));
  if (!pairs.some(([a, b]) => (upwards ? isLower(b, a) : isLower(a, b)))) return '';
  const sure = all.filter((probe) => probes.isSure(probe));
  const others = sure.slice(1).flatMap((probe, index) => {
    const [a, b] = [sure[index].value, probe.value];
    const isOther = probes.meets(probe) !== probes.meets(sure[index]);
    return isOther && (at.value < a || at.value > b) ? `between ${a} and ${b}` : [];
  });
  const which = `the first crossing at which it passes the target as the value ${upwards ? 'rises' : 'falls'}`;
  const rest =
    others.length > 0
      ? `It also crosses ${others.join(', and ')}; narrow the range to solve for that.`
      : 'No other was seen.';
  return `The rate is not monotonic, and this is ${which}. ${rest}`;
}

function* unsolved(domain: Domain, probes: Probes): Search<Found> {
  const { all } = probes;
  const blind = all.find((probe) => probes.isBlind(probe));
  if (blind) return { status: 'undecided', ...UNSOLVED, at: blind.value, rate: null, notes: [] };
  const always = probes.meets(all[0]);
  const worst = all.reduce((a, b) => (rateOf(b) >= rateOf(a) ? b : a));
  const { probe, isFloor } = always ? { probe: worst, isFloor: false } : bottomOf(domain, probes);
  const { value, rate } = always ? probe : yield* probes.measure(probe.value, true);
  const notes = [
    isFloor && 'This is an error floor: the rate has levelled out, so a wider range will not help.',
    !all.every((one) => probes.isSure(one)) &&
      'Some rates are within their interval of the target. Run longer to be sure.',
  ];
  return {
    status: always ? 'always' : 'never',
    ...UNSOLVED,
    at: value,
    rate,
    floor: isFloor ? rate : null,
    notes: notes.filter((note) => note !== false),
  };
}
