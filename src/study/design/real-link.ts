// The link of a user's scenario, on which any code may be run.
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../errors.js';
import { sweptParameters } from '../../scenario/points/parameters.js';
import { parseScenario } from '../../scenario/parse.js';
import { planScenario } from '../../scenario/plan.js';
import type { PointSettings } from '../../scenario/point.js';
import type { Scenario, ScenarioInput } from '../../scenario/schema.js';
import { completeStop } from '../../scenario/keys/stop.js';

/** A scenario whose codes and users, if it has any, are not used. */
export type LinkInput = Omit<ScenarioInput, 'codes'> & Partial<Pick<ScenarioInput, 'codes'>>;
export type RealLink = Omit<Scenario, 'codes' | 'users'>;

/** Codes and users that any link of pulses can hold. */
export const SPECIMEN = {
  codes: [{ family: 'P1', wavelengths: 7, slots: 13, kappa: 3 }],
  users: 2,
};
/** One more user seldom changes a rate by less than this. */
const PRECISION = 0.2;

/** What a link may not hold, with the reason and the remedy. */
const MISFITS: Record<string, (link: Scenario) => string | false | undefined> = {
  solve: ({ solve }) => solve && 'design solves for the users itself. Remove this.',
  traffic: ({ traffic }) =>
    traffic !== null && 'design ranks by independent trials. Remove this, or give activity.',
  threshold: ({ threshold }) =>
    typeof [threshold].flat()[0] === 'number' &&
    'one number cannot suit codes of every weight. Use nominal or optimal.',
  assignment: ({ assignment }) =>
    typeof [assignment].flat()[0] !== 'string' &&
    'a list suits one code only. Use random, first or least-interference.',
  offsets: ({ offsets }) =>
    Object.hasOwn(Object(offsets) as object, 'fixed') &&
    'a list fixes the count of users. Use jitter or a named kind.',
};

/** `settings` are those of its one point. */
export function realLinkOf(input: LinkInput): { link: RealLink; settings: PointSettings } {
  const scenario = parseScenario({ ...input, ...SPECIMEN });
  for (const [key, misfit] of Object.entries(MISFITS)) {
    const problem = misfit(scenario);
    if (problem) throw new InputError(problem, { key });
  }
  const points = planScenario(scenario).points.map(({ settings }) => settings);
  if (points.length > 1) {
    const swept = sweptParameters(points).join(', ');
    const problem = `design ranks on one link, and this sweeps ${swept}. Give one value of each, with --set if you like.`;
    throw new InputError(problem, { key: 'link' });
  }
  const link: RealLink & Partial<Scenario> = { ...scenario };
  delete link.codes;
  delete link.users;
  if (isDeepStrictEqual(link.stop, completeStop({}, false)))
    link.stop = { ...link.stop, precision: PRECISION };
  return { link, settings: points[0] };
}
