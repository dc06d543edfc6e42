import { log } from '../../math/portable.js';

/** What is known of the error rate at one value of the key. */
export interface Probe {
  readonly value: number;
  /** null where no error was seen, or theory has only a bound. */
  readonly rate: number | null;
  /** The 95% interval. Both are the rate where it is exact. */
  readonly low: number;
  readonly high: number;
  /** Whether a full run would say more. */
  readonly rough: boolean;
  readonly simulated: boolean;
}

export interface Request {
  readonly value: number;
  /** Whether a short run will do. */
  readonly rough: boolean;
}

/** A search asks for one rate at a time, and knows nothing of how it is found. */
export type Search<Found> = Generator<Request, Found, Probe>;

/** A rough rate within this many of its half-widths of the target is run in full. */
const NEAR = 3;

export function isExact({ low, high }: Probe): boolean {
  return low === high;
}

/** The interval's half-width, on a log scale. */
export function doubtOf(probe: Probe): number {
  return probe.rate && !isExact(probe) ? log(probe.high / probe.rate) : 0;
}

/** The estimate, or failing that the upper limit. */
export function rateOf({ rate, high }: Probe): number {
  return rate ?? high;
}

/** Whether the first rate is lower, by more than chance or rounding. */
export function isLower(a: Probe, b: Probe): boolean {
  return a.high < 0.99 * b.low;
}

/** The probes of one search, and how each stands to the target. */
export class Probes {
  private readonly byValue = new Map<number, Probe>();

  constructor(readonly target: number) {}

  /** In order of value. */
  get all(): Probe[] {
    return [...this.byValue.values()].sort((a, b) => a.value - b.value);
  }

  /** A short run, and the full one if the short one cannot tell or `full` is set. */
  *measure(value: number, full = false): Search<Probe> {
    let probe = this.byValue.get(value) ?? (yield { value, rough: !full });
    const isNear = !this.isSure(probe) || this.miss(probe) < NEAR * Math.min(doubtOf(probe), 0.3);
    if (probe.rough && (full || isNear)) probe = yield { value, rough: false };
    this.byValue.set(value, probe);
    return probe;
  }

  meets(probe: Probe): boolean {
    return rateOf(probe) <= this.target;
  }

  /** Whether its interval lies wholly to one side of the target. */
  isSure({ low, high }: Probe): boolean {
    return high <= this.target || low > this.target;
  }

  /** Whether it has only an upper limit, too high to show that the target is met. */
  isBlind(probe: Probe): boolean {
    return probe.rate === null && !this.isSure(probe);
  }

  /** |ln(rate/target)|. */
  miss({ rate }: Probe): number {
    return rate ? Math.abs(log(rate / this.target)) : Infinity;
  }
}
