import { classLinks } from '../../channel/classes.js';
import type { Link } from '../../channel/link.js';
import { receiversOf } from '../../channel/users.js';
import { InputError } from '../../errors.js';
import { packLink, type Analysis, type Executor } from '../../run/job.js';
import { runPlan } from '../../run/run.js';
import { dealClasses } from '../../scenario/points/classes.js';
import { describePoint, sweptParameters } from '../../scenario/points/parameters.js';
import type { Plan, PlannedPoint } from '../../scenario/plan.js';
import { linkOf, type PointSettings } from '../../scenario/point.js';

export interface SubjectOptions {
  /** Which of the scenario's points, from 1, in the order of `listPoints`. The default is the first. */
  readonly point?: number;
  /** Whose receiver the waveform shows, from 0. With classes, every picture is of this user's class. */
  readonly user?: number;
}

/** The one point that the pictures show. */
export interface Subject {
  readonly name: string;
  readonly settings: PointSettings;
  /** With its threshold settled. */
  readonly link: Link;
  /** The same point as a plan, for its error rate. */
  readonly plan: Plan;
  /** Which of its classes of user the link watches; 0 where there are none. */
  readonly place: number;
}

/** The model's error rate. `low` equals `high` where it is exact, and `value` is null where only a limit is known. */
export interface TrueRate {
  readonly value: number | null;
  readonly low: number;
  readonly high: number;
}

/** Enough to set a rate beside the Gaussian one. */
const ROUGH_STOP = { precision: 0.2, maxTrials: 1e7 };

export function checkUser(user: number, users: number, key: string, noun = 'user'): void {
  if (Number.isInteger(user) && user >= 0 && user < users) return;
  throw new InputError(`this point has no ${noun} ${user}. Give a number from 0 to ${users - 1}.`, {
    key,
  });
}

export async function subjectOf(
  whole: Plan,
  { point = 1, user }: SubjectOptions,
  executor: Executor,
): Promise<Subject> {
  const { planned, solved } = await pointOf(whole, point, executor);
  if (user !== undefined) checkUser(user, planned.settings.users, 'user');
  const settings: PointSettings = {
    ...planned.settings,
    traffic: null,
    repeats: 1,
    requestedMethod: 'auto',
  };
  const [assignment] = planned.assignments;
  const code = assignment.codeFor(settings.users);
  const [links, classes] = [classLinks(linkOf(settings, code)), dealClasses(settings, code)];
  const place = links.findIndex((link) => receiversOf(link).includes(user ?? 0));
  const [link, watched] = [links[place], classes?.[place]];
  const optimal = (watched ?? settings).requestedThreshold === 'optimal';
  const { threshold } = optimal ? await analysisOf(link, settings, executor, true) : link;
  // The pictures are of the raw rate, so decoding only helps to choose the threshold.
  const raw = !classes && !link.keying && { requestedThreshold: threshold };
  const rated = {
    ...settings,
    ...raw,
    outageBer: undefined,
    ...((raw || !optimal) && { correction: undefined }),
  };
  const points = [{ ...planned, settings: rated, assignments: [assignment] }];
  const plan = { ...whole, questions: undefined, stop: ROUGH_STOP, points };

  const swept = sweptParameters(whole.points.map((one) => one.settings));
  const name = [
    `${describePoint(planned.settings, swept)}.`,
    solved,
    watched &&
      links.length > 1 &&
      `The receivers of ${watched.name}, in units of that class's own light.`,
    settings.correction && 'Rates are before decoding.',
    planned.settings.traffic && 'Every user is sending here, whatever the traffic.',
    planned.assignments.length > 1 && 'The first draw of codewords.',
  ];
  return {
    name: name.filter(Boolean).join(' '),
    settings,
    link: { ...link, threshold },
    plan,
    place,
  };
}

/** With `solve`, the point is the answer to its question, and `solved` says what that is. */
async function pointOf(
  whole: Plan,
  point: number,
  executor: Executor,
): Promise<{ planned: PlannedPoint; solved?: string }> {
  const planned: PlannedPoint | undefined = whole.points[point - 1];
  if (planned === undefined) {
    const problem = `the scenario has no point ${point}. Give a number from 1 to ${whole.points.length}.`;
    throw new InputError(problem, { key: 'point' });
  }
  const question = whole.questions?.[point - 1];
  if (question === undefined) return { planned };
  const { solutions = [] } = await runPlan({ ...whole, questions: [question] }, executor);
  const [{ for: key, at, status }] = solutions;
  const why =
    status === 'solved' ? 'which solve finds' : 'since solve finds no crossing of the target';
  return {
    planned: question.pointAt(at) ?? planned,
    solved: `At ${key} = ${Number(at.toPrecision(5))}, ${why}.`,
  };
}

/** The job that a run starts with, so that an optimal threshold is the run's own. */
function analysisOf(
  link: Link,
  { seed, correction }: PointSettings,
  executor: Executor,
  optimal = false,
): Promise<Analysis> {
  return executor.run({
    kind: 'analysis',
    link: packLink(link),
    seed,
    draw: 0,
    optimal,
    method: 'theory',
    ...(optimal && { correction }),
  });
}

/** From exact theory where there is one, and otherwise from a short run. */
export async function trueRateOf(
  { link, settings, plan, place }: Subject,
  executor: Executor,
): Promise<TrueRate> {
  const { exact } = (await analysisOf(link, settings, executor)).theory;
  if (exact !== null) return { value: exact, low: exact, high: exact };
  const [point] = (await runPlan(plan, executor)).points;
  const { ber } = point.classes?.[place] ?? point;
  return { value: ber.estimate, low: ber.low ?? 0, high: ber.high ?? 1 };
}
