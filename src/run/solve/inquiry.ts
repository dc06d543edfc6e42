import type { PlannedPoint } from '../../scenario/plan.js';
import type { Question } from '../../scenario/points/questions.js';
import type { Solve } from '../../scenario/keys/solve.js';
import { finalRate } from '../further-rates.js';
import type { ErrorRate, PointResult, ReceiverFindings } from '../result.js';
import type { Probe, Request, Search } from './probe.js';
import { searchFor, type Outcome } from './search.js';
import type { Solution } from './solution.js';

/** How hard a point is run. */
export const EFFORTS = ['theory', 'rough', 'full'] as const;
export type Effort = (typeof EFFORTS)[number];

/** What a target is compared with. */
interface Judged {
  readonly ber: ErrorRate;
  readonly exact: number | null;
  readonly bound: number;
}

/** Decoding only mends, so a bound on the raw rate holds after it. */
function rateOf(found: ReceiverFindings): Judged {
  return { ...finalRate(found), bound: found.theory.upperBound ?? 1 };
}

function outageOf({ outage }: ReceiverFindings): Judged {
  return { ber: outage!, exact: outage!.method === 'theory' ? outage!.estimate : null, bound: 1 };
}

/** One question on its way to a solution: it names the next point to run, and hears the result. */
export class Inquiry {
  solution: Solution | null = null;
  private readonly search: Search<Outcome>;
  private request!: Request;
  private readonly results = new Map<number, PointResult>();
  /** Whether an exact rate stands in for the simulation. A named sampler or traffic rules it out. */
  private readonly trustsTheory: boolean;
  private triesTheory: boolean;

  constructor(
    readonly question: Question,
    private readonly index: number,
    private readonly solve: Solve,
    /** Whether the stop rule has a shorter form. */
    private readonly hasRough: boolean,
  ) {
    const { requestedMethod, traffic } = question.settings;
    this.trustsTheory = ['auto', 'theory'].includes(requestedMethod) && traffic === null;
    this.triesTheory = this.trustsTheory;
    const exists = (value: number): boolean => question.pointAt(value) !== null;
    this.search = searchFor(question.target, { ...question, exists });
    this.advance(this.search.next());
  }

  /** null once it is solved. */
  get effort(): Effort | null {
    if (this.solution !== null) return null;
    if (this.triesTheory) return 'theory';
    return this.request.rough && this.hasRough ? 'rough' : 'full';
  }

  get points(): PointResult[] {
    return [...this.results].sort(([a], [b]) => a - b).map(([, point]) => point);
  }

  nextPoint(): PlannedPoint {
    const point = this.question.pointAt(this.request.value)!;
    if (!this.triesTheory) return point;
    return { ...point, settings: { ...point.settings, requestedMethod: 'theory' } };
  }

  hear(point: PointResult): void {
    const { value } = this.request;
    const { requestedMethod } = this.question.settings;
    const probe = this.probeOf(point);
    const isSettled = probe.rate !== null || probe.high <= this.question.target;
    if (this.triesTheory && !isSettled && requestedMethod !== 'theory') {
      this.triesTheory = false;
      return;
    }
    this.results.set(value, { ...point, requestedMethod, tried: { question: this.index, value } });
    // Where the last point needed simulation the next will too, and its analysis is not made twice.
    this.triesTheory = this.trustsTheory && !probe.simulated;
    this.advance(this.search.next(probe));
  }

  private probeOf(point: PointResult): Probe {
    const { value } = this.request;
    const found = point.classes?.find(({ name }) => name === this.solve.class) ?? point;
    const { ber, exact: known, bound } = this.solve.outage ? outageOf(found) : rateOf(found);
    const proved = { value, rough: false, simulated: false };
    const exact = (this.trustsTheory ? known : null) ?? (ber.estimate === 0 ? 0 : null);
    if (exact !== null) return { ...proved, rate: exact, low: exact, high: exact };
    if (ber.low === null || ber.high === null)
      return { ...proved, rate: null, low: 0, high: bound };
    const high = ber.estimate === null ? Math.min(ber.high, bound) : ber.high;
    const rough = this.effort === 'rough';
    return { value, rate: ber.estimate, low: ber.low, high, rough, simulated: true };
  }

  private advance(step: IteratorResult<Request, Outcome>): void {
    if (step.done) this.conclude(step.value);
    else this.request = step.value;
  }

  private conclude(outcome: Outcome): void {
    const { question, solve } = this;
    const own = outcome.status === 'solved' ? [] : question.notes;
    this.solution = {
      ...question.pointAt(outcome.at)!.settings,
      for: solve.for,
      target: question.target,
      question: this.index,
      ...outcome,
      notes: [...outcome.notes, ...own, ...(this.results.get(outcome.at)?.notes ?? [])],
    };
  }
}
