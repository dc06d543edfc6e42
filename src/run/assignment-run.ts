import { classLinks, withThresholds } from '../channel/classes.js';
import type { Link } from '../channel/link.js';
import type { MeasuredCorrelation } from '../codes/kind.js';
import type { HeldSampling, HeldTally } from '../correction/sampling/batch.js';
import { range, sum } from '../math/sequences.js';
import { batchSizes } from '../montecarlo/batch-sizes.js';
import type { Sampling } from '../montecarlo/samplers.js';
import type { Tally } from '../montecarlo/tally.js';
import { traceReplication } from '../network/replication.js';
import {
  networkProgress,
  networkStopReason,
  type NetworkStop,
} from '../network/statistics/summary.js';
import { mergeNetworkTallies, type NetworkTally } from '../network/statistics/tally.js';
import type { Trace } from '../network/trace.js';
import type { Traffic } from '../network/traffic.js';
import type { DealtClass } from '../scenario/points/classes.js';
import type { CodeAssignment } from '../scenario/plan.js';
import { classesOf, linkOf, trafficOf, type PointSettings } from '../scenario/point.js';
import type { Stop, TrialStop } from '../scenario/keys/stop.js';
import { withoutTheory } from './analyse.js';
import { budgetOf, type LinkBudget } from './budget.js';
import type { Dispatcher } from './dispatcher.js';
import { betterChoice, drawFindings, networkShows, trialsShow } from './draw-findings.js';
import { replicationStream } from './execute.js';
import { heldSeries } from './held-series.js';
import {
  packLink,
  type Analysis,
  type Answer,
  type BatchJob,
  type HeldJob,
  type ReplicationJob,
  type TrialsJob,
} from './job.js';
import { isSoundInNetwork } from './nominal-check.js';
import type { Findings } from './result.js';
import { runSeries, type Series, type Standing } from './series.js';
import { plainTrialsNeeded, trialSeries } from './trial-series.js';

/** One point with one assignment of codewords, on its way from analysis to findings. */
export class AssignmentRun {
  /** One for each class of user; a point without classes has one. */
  analyses: readonly Analysis[] | null = null;
  private measured: MeasuredCorrelation | null = null;
  private readonly traffic: Traffic | null;
  trials = 0;
  reusedTrials = 0;
  /** By series of batches: each class's trials and then `held`, or one network that carries them all. */
  private readonly standings: (Standing<Tally | NetworkTally> | undefined)[] = [];

  constructor(
    readonly settings: PointSettings,
    private readonly assigned: CodeAssignment,
    private readonly index: number,
    private readonly stop: Stop,
    readonly cautions: readonly string[] = [],
  ) {
    this.traffic = trafficOf(settings);
  }

  get isFinished(): boolean {
    return this.analyses !== null && this.series.every((place) => this.hasStopped(place));
  }

  /** From 0 to 1. */
  get progress(): number {
    const each = this.series.map((place) => this.standings[place]?.progress ?? 0);
    return this.isFinished ? 1 : sum(each) / each.length;
  }

  /** What has been simulated, in full batches. */
  get work(): number {
    return sum(this.series.map((place) => this.standings[place]?.work ?? 0));
  }

  async analyse(dispatcher: Dispatcher): Promise<void> {
    const { code, seed, requestedMethod, correction, outageBer } = this.settings;
    const [link, { traffic }] = [this.link(), this];
    if (code.kappa === null && code.weight !== null) {
      const job = { kind: 'correlation', link: packLink(link), seed, draw: this.index } as const;
      const delivery = await dispatcher.run(job);
      if (delivery === null) return;
      this.measured = delivery.answer.measured;
    }
    const asked = (this.classes() ?? [this.settings]).map((own) => own.requestedThreshold);
    const optimalPlaces = range(asked.length).filter((place) => asked[place] === 'optimal');
    // The theory of independent trials has every user sending, as only a saturated network does.
    const inNetwork = traffic !== null && traffic.access !== 'saturated';
    const countsErrors = traffic !== null || 'errors' in this.stop;
    const method = countsErrors && requestedMethod === 'auto' ? 'plain' : requestedMethod;
    const analyses = await Promise.all(
      classLinks(link).map(async (own, place) => {
        const [optimal, nominal] = [
          asked[place] === 'optimal',
          asked[place] === 'nominal' && !link.keying,
        ];
        if (inNetwork && !optimal && (!nominal || isSoundInNetwork(own)))
          return withoutTheory(own.threshold);
        const delivery = await dispatcher.run({
          kind: 'analysis',
          link: packLink(inNetwork ? link : own),
          seed,
          draw: this.index,
          optimal,
          nominal,
          method,
          ...(inNetwork && { traffic }),
          ...(inNetwork && link.classes && { classes: { watched: place, optimal: optimalPlaces } }),
          correction,
          outageBer,
          ...(traffic && correction && { countsPackets: true }),
        });
        return delivery?.answer;
      }),
    );
    if (analyses.every((analysis) => analysis !== undefined)) this.analyses = analyses;
  }

  /** Where the nominal threshold is poor: what the best gives. */
  betterThresholds(): string | undefined {
    if (!this.analyses?.some(({ better }) => better)) return undefined;
    const classes = this.classes();
    const choices = this.analyses.flatMap((analysis, place) => {
      const choice = betterChoice(analysis, classes?.[place]);
      return choice === undefined ? [] : classes ? `${choice} for ${classes[place].name}` : choice;
    });
    return choices.join('; ');
  }

  /** Where theory shows that plain sampling must hit its cap first: the trials that it would need. */
  trialsOutOfReach(): number | null {
    const { analyses, stop } = this;
    if (analyses === null || !('maxTrials' in stop)) return null;
    const needs = analyses.map(({ method, errorFree, theory }) => {
      const rate = method !== 'plain' || errorFree ? null : (theory.exact ?? theory.upperBound);
      return rate === null ? 0 : (plainTrialsNeeded(stop, rate) ?? 0);
    });
    return Math.max(...needs) > stop.maxTrials ? Math.max(...needs) : null;
  }

  /** Goes on until the stop rule is met, or each series has had `most` batches in all. */
  async simulate(dispatcher: Dispatcher, most: number, onBatch: () => void): Promise<void> {
    const { analyses, traffic } = this;
    if (analyses === null) return;
    const link = this.link();
    const goOn = <Batch extends BatchJob>(series: Series<Batch>, place: number): Promise<void> => {
      const from = (this.standings[place] ?? null) as Standing<Answer<Batch>> | null;
      return runSeries(series, dispatcher, { from, most }, (standing, { reused }) => {
        const added = trialsIn(standing) - trialsIn(this.standings[place]);
        this.standings[place] = standing;
        this.trials += added;
        if (reused) this.reusedTrials += added;
        onBatch();
      });
    };
    const links = classLinks(link);
    await Promise.all(
      this.series
        .filter((place) => !this.hasStopped(place))
        .map((place) =>
          traffic !== null
            ? goOn(this.replications(link, traffic), place)
            : place < links.length
              ? goOn(this.trialsOf(links[place], analyses[place], dispatcher), place)
              : goOn(this.heldOf(links, this.held[place - links.length]), place),
        ),
    );
  }

  /** null until there is something to report. Theory alone is that only if `isEarly`. */
  findings(isEarly = false): Findings | null {
    const { analyses, settings, standings, traffic } = this;
    const hasBegun = this.series.every((place) => standings[place]);
    if (analyses === null || !(isEarly || this.isFinished || hasBegun)) return null;
    const link = this.link();
    const held = this.held.map((part, index) => ({
      ...part,
      standing: standings[analyses.length + index] as Standing<HeldTally> | undefined,
    }));
    const simulated =
      traffic === null
        ? trialsShow(link, analyses, standings as Standing<Tally>[], held)
        : networkShows(link, traffic, analyses, standings[0] as Standing<NetworkTally>);
    const words = { codewords: this.assigned.file, measured: this.measured };
    return drawFindings(settings, link, words, analyses, simulated);
  }

  budget(): LinkBudget | null {
    return budgetOf(this.settings, this.link());
  }

  /** The start of the first replication, event by event. */
  trace(): Trace | null {
    const { traffic } = this;
    if (traffic === null || this.analyses === null) return null;
    const link = this.link();
    return traceReplication(link, traffic, replicationStream(this.firstReplication(link, traffic)));
  }

  private get series(): number[] {
    const classes = this.traffic === null ? (this.analyses?.length ?? 1) : 1;
    return range(classes + this.held.length);
  }

  /** What is to be simulated over held slow states, each with the place of its class. */
  private get held(): { place: number; sampling: HeldSampling }[] {
    return (this.analyses ?? []).flatMap(({ held = [] }, place) =>
      held.map((sampling) => ({ place, sampling })),
    );
  }

  private hasStopped(place: number): boolean {
    const stoppedBy = this.standings[place]?.stoppedBy ?? 'interrupted';
    return this.analyses?.[place]?.method === 'theory' || stoppedBy !== 'interrupted';
  }

  private classes(): DealtClass[] | null {
    return classesOf(this.settings, this.assigned.codeFor(this.settings.users));
  }

  /** A lone class is an ordinary link, with the random streams of one. */
  private link(): Link {
    const given = linkOf(this.settings, this.assigned.codeFor(this.settings.users));
    const link = given.classes?.length === 1 ? classLinks(given)[0] : given;
    const thresholds = this.analyses?.map(({ threshold }) => threshold);
    return thresholds ? withThresholds(link, thresholds) : link;
  }

  private trialsOf(link: Link, analysis: Analysis, dispatcher: Dispatcher): Series<TrialsJob> {
    const { seed, requestedMethod } = this.settings;
    const method = analysis.method as Sampling;
    // Splitting with nowhere to go leaves plain trials, for the MAI and as a check.
    const hasNoRoute = analysis.plan?.length === 0;
    const [sampling, plan] = hasNoRoute ? (['plain'] as const) : [method, analysis.plan];
    const isProved = analysis.errorFree && requestedMethod !== 'plain';
    return trialSeries({
      job: { kind: 'trials', link: packLink(link), seed, draw: this.index, sampling, plan },
      sizes: batchSizes(link, sampling, plan),
      isSaved: (batch) => dispatcher.isSaved(batch),
      stop: this.stop as TrialStop,
      ifNoErrors: isProved ? 'errorFree' : hasNoRoute ? 'unscored' : null,
    });
  }

  private heldOf(
    links: readonly Link[],
    { place, sampling }: (typeof this.held)[0],
  ): Series<HeldJob> {
    const job = { link: packLink(links[place]), seed: this.settings.seed, draw: this.index };
    return heldSeries({ kind: 'held', ...job, sampling }, this.stop as TrialStop);
  }

  private firstReplication(link: Link, traffic: Traffic): ReplicationJob {
    const { seed } = this.settings;
    return { kind: 'replication', link: packLink(link), seed, draw: this.index, traffic, batch: 0 };
  }

  private replications(link: Link, traffic: Traffic): Series<ReplicationJob> {
    const stop = this.stop as NetworkStop;
    const first = this.firstReplication(link, traffic);
    return {
      batch: (batch) => ({ ...first, batch }),
      merge: mergeNetworkTallies,
      stopReason: (tally) => networkStopReason(tally, stop),
      progress: (tally) => networkProgress(tally, stop),
      fullSize: 1,
    };
  }
}

/** With traffic, the bits that were sent. */
function trialsIn(standing: Standing<Tally | NetworkTally> | undefined): number {
  if (standing === undefined) return 0;
  return 'trials' in standing.tally ? standing.tally.trials : standing.tally.bitErrors.y;
}
