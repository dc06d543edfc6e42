import { keyingOf, type KeyingSetting } from '../channel/keying/keying.js';
import type { Code } from '../codes/code.js';
import { kindDescribedBy, type Kind } from '../codes/kinds.js';
import { InputError } from '../errors.js';
import { range } from '../math/sequences.js';
import {
  assignCodewords,
  assignmentName,
  isDrawn,
  type AssignmentRequest,
} from './points/assignment.js';
import { cautionsAbout } from './points/cautions.js';
import { codesOf, type CodeSource, type MissingCode } from './points/code-source.js';
import { withDerived } from './points/derived.js';
import { settledFading } from './keys/fading.js';
import { fileSafe } from './points/file-names.js';
import { isPowered, type NoiseSetting } from './keys/noise.js';
import { pluginsUsed } from './keys/plugins.js';
import { obstacleTo, type Obstacle, type PointSettings } from './point.js';
import { CORRECTION, withDefaults } from './keys/quantities.js';
import { atStart, questionsOf, type Question } from './points/questions.js';
import type { Scenario } from './schema.js';
import { SETTING_ENTRIES, SETTINGS, takes, type SettingKey } from './keys/settings.js';
import { checkRunSize, sizeObstacle, wordLengthOf } from './points/size-limits.js';
import type { Stop } from './keys/stop.js';
import { checkPointCount, expand } from './keys/sweep.js';
import { expandTraffic } from './keys/traffic.js';

/** One draw of the assignment, which all the points that use it share. */
export interface CodeAssignment {
  /** Where a run saves it, inside its folder. A point with n users holds its first n words, or with code shift n·M. */
  readonly file: string;
  readonly codeFor: (users: number) => Code;
  /** The most users that any point gives it. */
  mostUsers: number;
}

export interface PlannedPoint {
  readonly settings: PointSettings;
  /** The same for the same point, whatever else the scenario sweeps. */
  readonly identity: string;
  /** One for each repeat. */
  readonly assignments: readonly CodeAssignment[];
  /** What is doubtful in its settings. */
  readonly cautions: readonly string[];
}

/** A combination that cannot exist. Where it is the code that cannot, only `code` is given. */
export type SkippedPoint = (PointSettings | { readonly code: MissingCode['asked'] }) & {
  readonly reason: string;
};

export interface Plan {
  readonly scenario: Scenario;
  readonly stop: Stop;
  readonly points: readonly PlannedPoint[];
  readonly skipped: readonly SkippedPoint[];
  /** With `solve` only. `points` then holds the first point of each. */
  readonly questions?: readonly Question[];
}

/** A combination that has no point, and why. */
export interface Unplanned {
  readonly identity: string;
  readonly skipped: SkippedPoint;
  readonly obstacle: Obstacle;
}

export type PointPlanner = (
  source: CodeSource,
  combination: Combination,
) => PlannedPoint | Unplanned;

/** Lists a scenario's points: each code in turn, with `users` varying fastest. */
export function planScenario(scenario: Scenario): Plan {
  const { solve } = scenario;
  const swept = solve ? atStart(scenario, solve) : scenario;
  // A key of the code may have no code at the start of its range.
  const codes = solve?.for.startsWith('codes.') ? [] : swept.codes;
  const entries = codes.map((entry, index) => codesOf(entry, `codes[${index}]`));
  const sources = entries.flatMap(({ codes }) => codes);
  const combinations = combinationsOf(swept);
  checkPointCount(sources.length * combinations.length * scenario.repeats);
  const kinds = sources.map(({ construction }) => construction.kind);
  if (codes.length > 0) checkNothingIdle(scenario, kinds, combinations);

  const planPoint = pointPlanner(scenario);
  const planned: (PlannedPoint | Question | Unplanned)[] = solve
    ? questionsOf(swept.codes, combinations, solve, planPoint)
    : sources.flatMap((source) => combinations.map((one) => planPoint(source, one)));
  const seen = new Set<string>();
  const distinct = planned.filter(({ identity }) => !seen.has(identity) && seen.add(identity));
  const points = distinct.filter((one) => 'settings' in one);
  const unplanned = distinct.filter((one) => 'obstacle' in one);
  if (points.length === 0 && unplanned.length > 0) {
    const { reason, key } = unplanned[0].obstacle;
    throw new InputError(reason, { key });
  }
  if (codes.length === 0) {
    const found = points.map(({ settings }) => kindDescribedBy(settings.code).name);
    checkNothingIdle(scenario, found, combinations);
  }
  const skipped = [
    ...entries.flatMap(({ missing }) =>
      missing.map(({ asked, reason }) => ({ code: asked, reason })),
    ),
    ...unplanned.map((one) => one.skipped),
  ];
  const questions = solve && points.filter((one) => 'pointAt' in one);
  return { scenario, stop: scenario.stop as Stop, points, skipped, questions };
}

/** Its points share their assignments. */
function pointPlanner({ plugins }: Scenario): PointPlanner {
  const assignments = new Map<string, CodeAssignment>();
  const assignmentOf = (request: AssignmentRequest): CodeAssignment => {
    const name = assignmentName(request);
    const file = `codewords/${fileSafe(request.source.description.family)}-${name.slice(0, 12)}.json`;
    const assigned = assignments.get(name) ?? {
      file,
      codeFor: assignCodewords(request),
      mostUsers: 0,
    };
    assignments.set(name, assigned);
    return assigned;
  };

  let held = 0;
  return (listed, combination) => {
    const source = listed.grownTo?.(wordsNeeded(combination)) ?? listed;
    const settings = settingsOf(source, combination, plugins);
    const each = keyingOf(settings).assignedWords;
    const identity = JSON.stringify({ ...settings, code: [source.identity, settings.code.label] });
    const draws = range(settings.repeats).map((draw) =>
      assignmentOf({ ...settings, source, draw }),
    );
    const obstacle =
      sizeObstacle(source, settings.users, each) ??
      obstacleTo(settings, (draw) => draws[draw].codeFor(settings.users));
    if (obstacle !== null)
      return { identity, obstacle, skipped: { ...settings, reason: obstacle.reason } };
    for (const draw of draws) {
      const more = Math.max(0, settings.users - draw.mostUsers);
      draw.mostUsers += more;
      held += more * each * wordLengthOf(source);
    }
    checkRunSize(held);
    return {
      settings,
      identity,
      assignments: draws,
      cautions: cautionsAbout(settings, combination.noise as NoiseSetting | null),
    };
  };
}

/** One value for each setting, under the scenario's keys. */
export type Combination = Partial<Record<SettingKey, unknown>> &
  Pick<PointSettings, 'assignment' | 'users'>;

function keyingIn({ keying }: Combination): KeyingSetting | undefined {
  return keying === 'on-off' ? undefined : (keying as KeyingSetting | undefined);
}

function wordsNeeded(combination: Combination): number {
  const { users, assignment } = combination;
  const each = keyingOf({ keying: keyingIn(combination) }).assignedWords;
  return typeof assignment === 'string' ? users * each : Math.max(...assignment.codewords) + 1;
}

/** The order of the sweep, slowest first. Settings in neither list lie between the two. */
const SLOWEST = [
  'seed',
  'method',
  'assignment',
  'offsets',
  'receiver',
  'carrier',
  'beatNoise',
  'extinctionDb',
];
const FASTEST = ['noise', 'threshold', 'users'];

function combinationsOf(scenario: Scenario): Combination[] {
  const between = Object.keys(SETTINGS).filter((key) => ![...FASTEST, 'traffic'].includes(key));
  const swept = [...SLOWEST, ...between, ...FASTEST].map((key) => [
    key,
    scenario[key as SettingKey],
  ]);
  const singles = expand(Object.fromEntries(swept) as object, '');
  const given = expand(scenario.traffic, 'traffic').filter((traffic) => traffic !== null);
  const traffics = given.length === 0 ? [null] : expandTraffic(given);
  checkPointCount(singles.length * traffics.length, 'traffic');
  return singles.flatMap((single) =>
    traffics.map((traffic) => ({ ...single, traffic }) as Combination),
  );
}

/** Keys stand in a fixed order, since the settings' JSON identifies the point. */
function settingsOf(
  source: CodeSource,
  combination: Combination,
  plugins: Scenario['plugins'],
): PointSettings {
  const settings: Record<string, unknown> = { code: source.description };
  for (const [key, setting] of SETTING_ENTRIES) {
    const isPassedOver = !takes(source.construction.kind, setting) && setting.idle !== undefined;
    const value = isPassedOver || combination[key] === undefined ? setting.unset : combination[key];
    const isUnset = value === setting.unset;
    if (isUnset && setting.optional) continue;
    if (isPassedOver && setting.absentElsewhere) continue;
    const isNull = isUnset && setting.nullElsewhere && !takes(source.construction.kind, setting);
    settings[setting.field ?? key] = isNull ? null : value;
  }
  if (!isDrawn(combination.assignment)) settings.repeats = 1;
  if (settings.fading) settings.fading = settledFading(settings.fading);
  if (settings.correction) settings.correction = withDefaults(settings.correction, CORRECTION);
  const point = settings as unknown as PointSettings;
  if (plugins) settings.plugins = pluginsUsed(point, plugins);
  if (settings.plugins === undefined) delete settings.plugins;
  // A keyed receiver has no threshold, so a sweep of them makes one point.
  if (point.keying) settings.requestedThreshold = 'nominal';
  if (point.keying && point.requestedClasses)
    settings.requestedClasses = point.requestedClasses.map((own) =>
      Object.fromEntries(Object.entries(own).filter(([key]) => key !== 'threshold')),
    );
  return withDerived(point);
}

/** Refuses a setting that would change no point. */
function checkNothingIdle(scenario: Scenario, kinds: Kind[], combinations: Combination[]): void {
  const refuse = (key: string, problem: string): never => {
    throw new InputError(problem, { key });
  };
  for (const [key, setting] of SETTING_ENTRIES) {
    if (!setting.idle || kinds.some((kind) => takes(kind, setting))) continue;
    if (combinations.some((values) => (values[key] ?? setting.unset) !== setting.unset))
      refuse(key, setting.idle);
  }
  const classes = [scenario.classes ?? []].flat(2);
  const givesThreshold =
    scenario.threshold !== 'nominal' || classes.some((own) => own?.threshold !== undefined);
  if (givesThreshold && combinations.every(keyingIn)) {
    refuse(
      scenario.threshold === 'nominal' ? 'classes' : 'threshold',
      'with ppm and codeShift the largest output wins, so a threshold has no use. Remove it, or add on-off to keying.',
    );
  }
  if (
    scenario.wavelengthNm &&
    !combinations.some(({ noise }) => isPowered(noise as NoiseSetting | null))
  )
    refuse(
      'wavelengthNm',
      'it matters only where noise gives a power. Remove it, or use a photodiode.',
    );
  if (scenario.repeats > 1 && !combinations.some(({ assignment }) => isDrawn(assignment))) {
    refuse(
      'repeats',
      'this assignment is the same every time. Use assignment: random, or remove repeats.',
    );
  }
  const biased = combinations.find(
    ({ method }) => method === 'importance' || method === 'splitting',
  );
  if ('errors' in scenario.stop && biased) {
    refuse(
      'stop',
      `${biased.method === 'importance' ? 'importance sampling' : 'splitting'} makes errors on purpose, so their count means nothing. Stop on precision or trials.`,
    );
  }
}
