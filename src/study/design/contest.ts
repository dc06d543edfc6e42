// Ranks a shortlist on a real link, by ordinary runs. A short run of each code, at the users that the
// best so far carries, shows which are worth solving for.
import { bitsPerSymbol, keyingOf } from '../../channel/keying/keying.js';
import { LIMITS } from '../../limits.js';
import { digest } from '../../math/digest.js';
import { log } from '../../math/portable.js';
import type { AnswerStore } from '../../run/dispatcher.js';
import { finalRate } from '../../run/further-rates.js';
import type { Answer, Executor, Job } from '../../run/job.js';
import type { PointResult, Result } from '../../run/result.js';
import { runPlan, type Host } from '../../run/run.js';
import { parseScenario } from '../../scenario/parse.js';
import { planScenario, type Plan } from '../../scenario/plan.js';
import type { Question } from '../../scenario/points/questions.js';
import { entryOf } from './assigned-candidate.js';
import type { DesignControls } from './pace.js';
import type { Specification } from './specification.js';
import { byMerit, FEWEST_USERS, type RankedCode } from './standings.js';

const SHORT_RUN = { precision: 0.5, maxTrials: 1e7 };
/** A search for the users ends at this many times the count expected, and then at as many times that. */
const WIDENING = 2;
/** The most codes that are solved for before the count to beat is raised. */
const CHALLENGERS = 2;

/** The rate after any decoding or, where no error was seen, its upper limit. */
function rateOf(point: PointResult): number {
  const { exact, ber } = finalRate(point);
  return exact ?? ber.estimate ?? Math.min(ber.high ?? 1, point.theory.upperBound ?? 1);
}

function mostUsers({ settings }: Question): number {
  const users = Math.floor(Number(settings.code.size) / keyingOf(settings).assignedWords);
  return Math.min(LIMITS.users, users);
}

/** A short run and the full one of a point share their first jobs. */
function remembered(): AnswerStore {
  const answers = new Map<string, unknown>();
  return {
    has: (job) => answers.has(digest(JSON.stringify(job))),
    async recall<Asked extends Job>(job: Asked, compute: () => Promise<Answer<Asked>>) {
      const key = digest(JSON.stringify(job));
      const reused = answers.has(key);
      if (!reused) answers.set(key, await compute());
      return { answer: answers.get(key) as Answer<Asked>, reused };
    },
  };
}

/** The codes that were solved for, and carry two users: the user's own, and the best of `screened`. */
export async function rankOnLink(
  screened: readonly RankedCode[],
  brief: Specification,
  controls: DesignControls,
  host: Host,
): Promise<RankedCode[]> {
  const codes = [...screened.map(({ code }) => entryOf(code)), ...brief.codes];
  if (codes.length === 0 || controls.signal?.aborted) return [];
  const solve = { for: 'users', ber: brief.ber, from: 1, to: FEWEST_USERS };
  const plan = planScenario(parseScenario({ ...brief.link, codes, solve }));
  const executor = await host.openExecutor();
  const contest = new Contest(plan, brief, executor, controls);
  try {
    await contest.run(screened[0]?.maxUsers ?? FEWEST_USERS);
  } catch (error) {
    if (!controls.signal?.aborted) throw error;
  } finally {
    await executor.close();
  }
  return contest.ranked.map((ranked) => ({
    ...ranked,
    sameAs: screened.find(({ code }) => code.label === ranked.code.label)?.sameAs ?? [],
  }));
}

class Contest {
  readonly ranked: RankedCode[] = [];
  /** For each code not yet solved for, about the users that it would carry. */
  private readonly promise: Map<Question, number>;
  private readonly store = remembered();
  /** Whether the first code needed no simulation. */
  private isExact?: boolean;

  constructor(
    private readonly plan: Plan,
    private readonly brief: Specification,
    private readonly executor: Executor,
    private readonly controls: DesignControls,
  ) {
    this.promise = new Map(plan.questions!.map((question) => [question, Infinity]));
  }

  /** `expected` is roughly the users that the first code carries. */
  async run(expected: number): Promise<void> {
    const [first, ...rest] = this.plan.questions!;
    await this.solve([first], expected);
    await this.solve(
      rest.filter(({ settings }) => settings.code.family === 'file'),
      this.toBeat,
    );
    for (let users = 0; ;) {
      // A code that missed with fewer users is not tried again.
      if (this.toBeat > users) await this.tryAt(this.toBeat, this.promising(users), first);
      users = this.toBeat;
      const challengers = this.promising(users).slice(0, CHALLENGERS);
      const next = challengers.length > 0 ? challengers : this.runnersUp();
      if (next.length === 0) return;
      await this.solve(next, users);
    }
  }

  private get toBeat(): number {
    return Math.max(FEWEST_USERS, ...this.ranked.map(({ maxUsers }) => maxUsers));
  }

  /** Those that may fill the ranking, or displace its last. */
  private runnersUp(): Question[] {
    const { top } = this.brief;
    const last = this.ranked.toSorted(byMerit)[top - 1];
    return last
      ? this.promising(last.maxUsers + 1).slice(0, CHALLENGERS)
      : this.promising(FEWEST_USERS).slice(0, top - this.ranked.length);
  }

  /** The codes that may carry this many users, the likeliest first. */
  private promising(users: number): Question[] {
    return [...this.promise]
      .filter(([, promise]) => promise >= users)
      .sort(([, a], [, b]) => b - a)
      .map(([question]) => question);
  }

  private async tryAt(users: number, open: readonly Question[], first: Question): Promise<void> {
    // A run of theory alone must have some point with a rate.
    const planned = (this.isExact ? [...open, first] : open).map((question) => {
      const point = question.pointAt(Math.min(users, mostUsers(question))) ?? question;
      const requestedMethod = this.isExact ? 'theory' : point.settings.requestedMethod;
      return { ...point, settings: { ...point.settings, requestedMethod } };
    });
    const stop = { ...SHORT_RUN, below: this.brief.ber };
    const { points } = await this.runPart({ points: planned, stop });
    open.forEach((question, at) => {
      const { exact, ber } = finalRate(points[at]);
      // A code has the benefit of the doubt. ln(rate) goes about as 1/users.
      const share = log(exact ?? ber.low ?? 0) / log(this.brief.ber);
      const tried = points[at].users;
      this.promise.set(question, tried * (tried < users ? Math.min(1, share) : share));
    });
  }

  private async solve(asked: readonly Question[], expected: number): Promise<void> {
    if (asked.length === 0) return;
    const to = Math.min(LIMITS.users, WIDENING * expected);
    const questions = asked.map((one) => ({ ...one, to: Math.min(to, mostUsers(one)) }));
    const { points } = await this.runPart({ questions });
    this.isExact ??= points.every(({ ber }) => ber.method === 'theory');
    const wider: Question[] = [];
    for (const [index, question] of asked.entries()) {
      const own = points.filter(({ tried }) => tried?.question === index);
      const miss = own.find((point) => rateOf(point) > this.brief.ber);
      const last = own.findLast(({ users }) => users < (miss?.users ?? Infinity));
      this.promise.delete(question);
      if (miss === undefined && to < mostUsers(question)) wider.push(question);
      else if (last !== undefined && last.users >= FEWEST_USERS)
        this.ranked.push(rankedAt(await this.inFull(question, last), limitOf(last, miss)));
    }
    await this.solve(wider, to);
  }

  /** The search's run may have been a short one. */
  private async inFull(question: Question, point: PointResult): Promise<PointResult> {
    const { exact, ber } = finalRate(point);
    if (exact !== null || !ber.estimate) return point;
    return (await this.runPart({ points: [question.pointAt(point.users)!] })).points[0];
  }

  private async runPart(part: Partial<Plan>): Promise<Result> {
    const { signal, onProgress } = this.controls;
    const codes = this.ranked.length;
    const fraction = Math.min(0.95, codes / this.brief.top);
    const controls = {
      signal,
      onProgress: () => onProgress?.({ stage: 'confirming', codes, fraction }),
    };
    const plan = { ...this.plan, questions: undefined, ...part };
    const result = await runPlan(plan, this.executor, controls, { store: this.store });
    signal?.throwIfAborted();
    return result;
  }
}

function limitOf(last: PointResult, next: PointResult | undefined): RankedCode['limitedBy'] {
  if (next === undefined) return last.users === LIMITS.users ? 'user-limit' : 'codewords';
  const { exact, ber } = finalRate(next);
  return (exact ?? ber.estimate) === null ? 'theory' : 'ber';
}

function rankedAt(point: PointResult, limitedBy: RankedCode['limitedBy']): RankedCode {
  const { code, users } = point;
  const { exact, ber } = finalRate(point);
  const cells = code.wavelengths! * code.slots! * keyingOf(point).frameLength;
  const isSimulated = exact === null && ber.estimate !== 0;
  return {
    code,
    maxUsers: users,
    ber: rateOf(point),
    ...(isSimulated && {
      interval: { low: ber.low ?? 0, high: ber.estimate ? ber.high! : rateOf(point) },
    }),
    spectralEfficiency: (users * bitsPerSymbol(point)) / cells,
    limitedBy,
    otherDraws: null,
    sameAs: [],
  };
}
