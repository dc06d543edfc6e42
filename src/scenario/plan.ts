import type { Noise } from '../channel/link.js';
import type { Code } from '../codes/code.js';
import { InputError } from '../errors.js';
import { range } from '../math/sequences.js';
import { allot, allotmentName, isDrawn, type Allotting } from './assignment.js';
import { codesOf, type CodeSource, type MissingCode } from './code-source.js';
import { fileSafe } from './file-names.js';
import { obstacleTo, type Obstacle, type PointSettings } from './point.js';
import type { Scenario } from './schema.js';
import type { Stop } from './stop.js';
import { checkPointCount, expand } from './sweep.js';
import { expandTraffic } from './traffic.js';

/** One draw of the assignment, which all the points that use it share. */
export interface Allotment {
  /** Where a run saves it, inside its folder. A point with n users holds its first n words. */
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
  readonly allotments: readonly Allotment[];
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
}

/** Lists a scenario's points: each code in turn, with `users` varying fastest. */
export function planScenario(scenario: Scenario): Plan {
  const entries = scenario.codes.map((entry, index) => codesOf(entry, `codes[${index}]`));
  const sources = entries.flatMap(({ codes }) => codes);
  const combinations = combinationsOf(scenario);
  checkPointCount(sources.length * combinations.length * scenario.repeats);
  checkNothingIdle(scenario, sources, combinations);

  const allotments = new Map<string, Allotment>();
  const allotmentOf = (allotting: Allotting): Allotment => {
    const name = allotmentName(allotting);
    const file = `codewords/${fileSafe(allotting.source.description.family)}-${name.slice(0, 12)}.json`;
    const allotment = allotments.get(name) ?? { file, codeFor: allot(allotting), mostUsers: 0 };
    allotments.set(name, allotment);
    return allotment;
  };

  const points: PlannedPoint[] = [];
  const skipped: SkippedPoint[] = entries.flatMap(({ missing }) =>
    missing.map(({ asked, reason }) => ({ code: asked, reason })),
  );
  const seen = new Set<string>();
  let firstObstacle: Obstacle | undefined;
  for (const source of sources) {
    for (const combination of combinations) {
      const settings = settingsOf(source, combination, scenario.repeats);
      const identity = JSON.stringify({
        ...settings,
        code: [source.identity, settings.code.label],
      });
      if (seen.has(identity)) continue;
      seen.add(identity);
      const draws = range(settings.repeats).map((draw) =>
        allotmentOf({ ...settings, source, draw }),
      );
      const obstacle = obstacleTo(settings, () => draws[0].codeFor(settings.users));
      if (obstacle === null) {
        for (const draw of draws) draw.mostUsers = Math.max(draw.mostUsers, settings.users);
        points.push({ settings, identity, allotments: draws });
      } else {
        firstObstacle ??= obstacle;
        skipped.push({ ...settings, reason: obstacle.reason });
      }
    }
  }
  if (points.length === 0 && firstObstacle) {
    throw new InputError(firstObstacle.reason, { key: firstObstacle.key });
  }
  return { scenario, stop: scenario.stop as Stop, points, skipped };
}

type Combination = Omit<PointSettings, 'code' | 'repeats'>;

function combinationsOf(scenario: Scenario): Combination[] {
  const { seed, assignment, offsets, receiver, carrier, method, beatNoise } = scenario;
  const { extinctionDb, powerSpreadDb, noise, threshold, users } = scenario;
  const optics = { offsets, receiver, carrier, beatNoise, extinctionDb, powerSpreadDb, noise };
  const singles = expand({ seed, method, assignment, ...optics, threshold, users }, '');
  const given = expand(scenario.traffic, 'traffic').filter((traffic) => traffic !== null);
  const traffics = given.length === 0 ? [null] : expandTraffic(given);
  checkPointCount(singles.length * traffics.length, 'traffic');
  return singles.flatMap(({ method, threshold, noise, ...rest }) =>
    traffics.map((traffic) => ({
      ...rest,
      noise: noise as Noise | null,
      requestedThreshold: threshold,
      requestedMethod: method,
      traffic,
    })),
  );
}

/** Keys stand in a fixed order, since the settings' JSON identifies the point. */
function settingsOf(source: CodeSource, combination: Combination, repeats: number): PointSettings {
  const isPhase = source.construction.kind === 'phase';
  const { assignment, receiver } = combination;
  return {
    code: source.description,
    users: combination.users,
    seed: combination.seed,
    assignment,
    repeats: isDrawn(assignment) ? repeats : 1,
    offsets: combination.offsets,
    receiver: isPhase && receiver === 'correlator' ? null : receiver,
    requestedThreshold: combination.requestedThreshold,
    noise: combination.noise,
    beatNoise: combination.beatNoise,
    powerSpreadDb: combination.powerSpreadDb,
    extinctionDb: combination.extinctionDb,
    carrier: isPhase ? combination.carrier : null,
    traffic: combination.traffic,
    requestedMethod: combination.requestedMethod,
  };
}

/** Refuses a setting that would change no point. */
function checkNothingIdle(
  scenario: Scenario,
  sources: CodeSource[],
  combinations: Combination[],
): void {
  const refuse = (key: string, problem: string): never => {
    throw new InputError(problem, { key });
  };
  const hasPhase = sources.some(({ construction }) => construction.kind === 'phase');
  if (!hasPhase && combinations.some(({ carrier }) => carrier !== 'independent')) {
    refuse(
      'carrier',
      'only phase codes have a carrier, and there is none here. For pulse codes, see beatNoise.',
    );
  }
  if (scenario.repeats > 1 && !combinations.some(({ assignment }) => isDrawn(assignment))) {
    refuse(
      'repeats',
      'this assignment is the same every time. Use assignment: random, or remove repeats.',
    );
  }
  if (
    'errors' in scenario.stop &&
    combinations.some(({ requestedMethod }) => requestedMethod === 'importance')
  ) {
    refuse(
      'stop',
      'importance sampling makes errors on purpose, so their count means nothing. Stop on precision or trials.',
    );
  }
}
