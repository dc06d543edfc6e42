// What a table of codes shows: each one's promised properties or, where it can be listed, its measured ones.
import { buildCode } from '../../codes/build.js';
import type { Construction } from '../../codes/family.js';
import { codeKindOf } from '../../codes/kinds.js';
import { verifyCode } from '../../codes/verify/verify.js';
import {
  codesOf,
  type CodeDescription,
  type CodeSource,
} from '../../scenario/points/code-source.js';
import { planScenario } from '../../scenario/plan.js';
import type { Scenario } from '../../scenario/schema.js';

/** A family is measured up to this many pulses or bins in all. Past it, its promise stands. */
const MOST_MEASURED = 20_000;

export interface CodeProperties extends CodeDescription {
  /** The largest correlations; null where there is none to count, or none is known. */
  readonly autocorrelation: number | null;
  readonly crossCorrelation: number | null;
  /** Whether those are measured over every word. If not, they are the family's limits. */
  readonly isMeasured: boolean;
}

function isListable(construction: Construction): boolean {
  const each = codeKindOf(construction).wordLength(construction);
  return construction.size > 0n && Number(construction.size) * each <= MOST_MEASURED;
}

/** A user's own pulse code has the bound for its measured correlation. */
function propertiesOf({ description, construction, isFile }: CodeSource): CodeProperties {
  const { kappa, maxAutocorrelation = kappa, maxCrossCorrelation = kappa } = description;
  const promised = {
    ...description,
    autocorrelation: construction.kind === 'pulse' ? maxAutocorrelation : null,
    crossCorrelation: maxCrossCorrelation,
    isMeasured: false,
  };
  if (construction.kind === 'phase' || !(isFile || isListable(construction))) return promised;
  const code = buildCode(construction);
  if (code.kind !== 'pulse') {
    const { maxCrossCorrelation: shared } = codeKindOf(code).measureCorrelation(code)!;
    return { ...promised, crossCorrelation: shared, isMeasured: true };
  }
  const found = verifyCode(code);
  const { bound, boundName, optimal, ratio, constraints } = found;
  return {
    ...promised,
    ...(isFile && { bound, boundName, optimal, ratio, constraints }),
    autocorrelation: found.maxAutocorrelation,
    crossCorrelation: found.maxCrossCorrelation,
    isMeasured: true,
  };
}

/** Each code of a scenario, in its order. One that grows with the users is taken at the most that it has. */
export function codeProperties(scenario: Scenario): CodeProperties[] {
  const sources = scenario.codes.flatMap((entry, at) => codesOf(entry, `codes[${at}]`).codes);
  const points = sources.some(({ grownTo }) => grownTo) ? planScenario(scenario).points : [];
  const users = points.reduce((most, { settings }) => Math.max(most, settings.users), 1);
  return sources.map((source) => propertiesOf(source.grownTo?.(users) ?? source));
}

/** The bound on each of a scenario's own codes, by its label. A result holds none, since it takes a measurement. */
export function boundsOfOwnCodes({ codes }: Scenario): [label: string, bound: string | null][] {
  return codes
    .flatMap((entry) => (entry.inline ? codesOf(entry, 'codes').codes : []))
    .filter(({ construction }) => isListable(construction))
    .map(propertiesOf)
    .map(({ label, bound }) => [label, bound]);
}
