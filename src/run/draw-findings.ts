// Puts together what one assignment of codewords gave, class by class.
import { classLinks, classPower } from '../channel/classes.js';
import { linkKindOf, maiBinWidth } from '../channel/kinds.js';
import type { Link } from '../channel/link.js';
import type { MeasuredCorrelation } from '../codes/kind.js';
import type { HeldSampling, HeldTally } from '../correction/sampling/batch.js';
import type { Tally } from '../montecarlo/tally.js';
import { countedRate } from '../network/statistics/estimates.js';
import type { RatioSums } from '../network/statistics/ratio.js';
import { summarizeNetwork } from '../network/statistics/summary.js';
import type { NetworkTally } from '../network/statistics/tally.js';
import type { Traffic } from '../network/traffic.js';
import type { DealtClass } from '../scenario/points/classes.js';
import { fibreNotes } from '../scenario/keys/fibre.js';
import { classesOf, type PointSettings } from '../scenario/point.js';
import { classFindings, combineClasses } from './class-findings.js';
import { errorRate, exactRate, maiStatistics, NOT_SIMULATED, trialFindings } from './findings.js';
import { heldFindings } from './held-series.js';
import type { Analysis } from './job.js';
import { describeChoice } from './nominal-check.js';
import type { ErrorRate, Findings, ReceiverFindings } from './result.js';
import type { Standing } from './series.js';
import { unevenNotes, worstUserOf } from './worst-user.js';

/** What the batches so far show. */
interface Simulated {
  /** By class; a point without classes has one. */
  readonly classes: readonly (Partial<ReceiverFindings> | undefined)[];
  /** Only a network measures all its users at once. */
  readonly whole?: Partial<ReceiverFindings>;
}

export function trialsShow(
  link: Link,
  analyses: readonly Analysis[],
  standings: readonly (Standing<Tally> | undefined)[],
  held: readonly { place: number; sampling: HeldSampling; standing?: Standing<HeldTally> }[],
): Simulated {
  const classes = classLinks(link).map((own, place) => {
    const standing = standings[place];
    if (standing === undefined) return undefined;
    const mai = maiStatistics(standing.tally.mai, maiBinWidth(own));
    let found = { ...trialFindings(standing, analyses[place]), mai };
    for (const part of held) {
      if (part.place !== place || part.standing === undefined) continue;
      const more = heldFindings(part.sampling, part.standing, found.ber);
      found = { ...found, ...more, notes: [...found.notes, ...more.notes] };
    }
    if (!link.keying) return found;
    const tally = { ...standing.tally, ...standing.tally.symbols };
    return {
      ...found,
      symbolErrorRate: trialFindings({ ...standing, tally }, analyses[place]).ber,
    };
  });
  return { classes };
}

export function networkShows(
  link: Link,
  traffic: Traffic,
  analyses: readonly Analysis[],
  standing: Standing<NetworkTally> | undefined,
): Simulated {
  if (standing === undefined) return { classes: [] };
  const summary = (tally: NetworkTally, own: readonly Analysis[]): Partial<ReceiverFindings> => {
    const { ber, network, notes } = summarizeNetwork(link, traffic, tally);
    const isProved = own.every(({ errorFree }) => errorFree);
    const rateOf = (sums: RatioSums): ErrorRate =>
      errorRate(countedRate(tally, sums), standing.stoppedBy, isProved);
    const { bitErrors, symbolErrors = bitErrors, wordErrors, errorsLeft } = tally;
    return {
      ber: errorRate(ber, standing.stoppedBy, isProved),
      ...(link.keying && { symbolErrorRate: rateOf(symbolErrors) }),
      ...(wordErrors &&
        errorsLeft && {
          corrected: { ber: rateOf(errorsLeft), wordErrorRate: rateOf(wordErrors), textbook: null },
        }),
      network,
      notes,
    };
  };
  const whole = summary(standing.tally, analyses);
  const classes = standing.tally.classes?.map((own, place) => summary(own, [analyses[place]]));
  return { whole, classes: classes ?? [whole] };
}

/** What the best threshold gives, where the nominal one is poor. */
export function betterChoice({ better }: Analysis, dealt?: DealtClass): string | undefined {
  const power = dealt ? classPower(dealt) : 1;
  return better && describeChoice({ ...better, threshold: better.threshold * power });
}

export function drawFindings(
  settings: PointSettings,
  link: Link,
  { codewords, measured }: { codewords: string; measured: MeasuredCorrelation | null },
  analyses: readonly Analysis[],
  simulated: Simulated,
): Findings {
  const dealt = classesOf(settings, link.code);
  const found = classLinks(link).map((own, place): ReceiverFindings => {
    const { threshold, theory, decoded, outage, outageCurve, ...analysis } = analyses[place];
    const { notes = [], ...figures } = simulated.classes[place] ?? {};
    const better = betterChoice(analyses[place], dealt?.[place]);
    const rates = theory.exactByUser ?? [];
    const worstUser = worstUserOf(own, rates, codewords);
    return {
      threshold,
      ber: NOT_SIMULATED,
      ...(link.keying && { symbolErrorRate: NOT_SIMULATED }),
      ...(settings.correction && {
        corrected: {
          ber: exactRate(decoded?.ber),
          wordErrorRate: exactRate(decoded?.wordErrorRate),
          textbook: null,
        },
      }),
      ...(settings.outageBer !== undefined && { outage: exactRate(outage) }),
      ...(outageCurve && { outageCurve }),
      mai: maiStatistics(null, maiBinWidth(own)),
      theory,
      ...(worstUser && { worstUser }),
      ...figures,
      notes: [
        ...(better
          ? [`The nominal threshold is poor here: threshold: optimal gives ${better}.`]
          : []),
        ...(linkKindOf(own).notes?.(own) ?? []),
        ...synchronyNotes(settings),
        ...fibreNotes(settings),
        ...analysis.notes,
        ...notes,
        ...(worstUser ? unevenNotes(rates, worstUser, settings) : []),
      ],
    };
  });
  const assigned = {
    codewords,
    measuredKappa: measured && Math.max(measured.maxAutocorrelation, measured.maxCrossCorrelation),
    ...(measured && {
      measuredAutocorrelation: measured.maxAutocorrelation,
      measuredCrossCorrelation: measured.maxCrossCorrelation,
    }),
  };
  if (dealt === null) return { ...assigned, ...found[0] };
  const classes = dealt.map((own, place) => classFindings(own, found[place]));
  const { notes, ...mean } = combineClasses(classes);
  return { ...assigned, ...mean, ...simulated.whole, notes, classes };
}

function synchronyNotes({ code, offsets }: PointSettings): string[] {
  if (code.maxInPhaseCorrelation === undefined || offsets === 'synchronous') return [];
  return [
    "This code's words are shifts of one another, so users who are out of step can collide in full. Use offsets: synchronous.",
  ];
}
