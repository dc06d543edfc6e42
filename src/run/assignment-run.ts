import { maiBinWidth } from '../channel/kinds.js';
import type { Link } from '../channel/link.js';
import { measureCorrelation } from '../codes/build.js';
import { batchSizes } from '../montecarlo/batch-sizes.js';
import type { Tally } from '../montecarlo/tally.js';
import { traceReplication } from '../network/replication.js';
import {
  networkProgress,
  networkStopReason,
  summarizeNetwork,
  type NetworkStop,
} from '../network/summary.js';
import { mergeNetworkTallies, type NetworkTally } from '../network/tally.js';
import type { Trace } from '../network/trace.js';
import type { Traffic } from '../network/traffic.js';
import type { CodeAssignment } from '../scenario/plan.js';
import { linkOf, type PointSettings } from '../scenario/point.js';
import type { Stop, TrialStop } from '../scenario/stop.js';
import { withoutTheory } from './analyse.js';
import type { Dispatcher } from './dispatcher.js';
import { replicationStream } from './execute.js';
import { errorRate, maiStatistics, NOT_SIMULATED, trialFindings } from './findings.js';
import { packLink, type Analysis, type ReplicationJob } from './job.js';
import { describeChoice, isSoundInNetwork } from './nominal-check.js';
import type { Findings } from './result.js';
import { runSeries, type Standing } from './series.js';
import { plainTrialsNeeded, trialSeries } from './trial-series.js';

type OnStanding = (
  standing: Standing<Tally | NetworkTally>,
  trials: number,
  reused: boolean,
) => void;

/** One point with one assignment of codewords, on its way from analysis to findings. */
export class AssignmentRun {
  analysis: Analysis | null = null;
  trials = 0;
  reusedTrials = 0;
  private standing: Standing<Tally | NetworkTally> | null = null;
  /** Works out what the batches so far show. */
  private simulated: (() => Partial<Findings>) | null = null;

  constructor(
    readonly settings: PointSettings,
    private readonly assigned: CodeAssignment,
    private readonly index: number,
    private readonly stop: Stop,
  ) {}

  get isFinished(): boolean {
    return (
      this.analysis?.method === 'theory' ||
      (this.standing?.stoppedBy ?? 'interrupted') !== 'interrupted'
    );
  }

  /** From 0 to 1. */
  get progress(): number {
    return this.isFinished ? 1 : (this.standing?.progress ?? 0);
  }

  /** What has been simulated, in full batches. */
  get work(): number {
    return this.standing?.work ?? 0;
  }

  async analyse(dispatcher: Dispatcher): Promise<void> {
    const { seed, traffic, requestedThreshold, requestedMethod } = this.settings;
    const link = this.link();
    const [optimal, nominal] = [requestedThreshold === 'optimal', requestedThreshold === 'nominal'];
    // The theory of independent trials has every user sending, as only a saturated network does.
    const inNetwork = traffic !== null && traffic.access !== 'saturated';
    if (inNetwork && !optimal && (!nominal || isSoundInNetwork(link))) {
      this.analysis = withoutTheory(link.threshold);
      return;
    }
    const countsErrors = traffic !== null || 'errors' in this.stop;
    const method = countsErrors && requestedMethod === 'auto' ? 'plain' : requestedMethod;
    const job = {
      kind: 'analysis',
      link: packLink(link),
      seed,
      draw: this.index,
      optimal,
      nominal,
      method,
      ...(inNetwork && { traffic }),
    } as const;
    this.analysis = (await dispatcher.run(job))?.answer ?? null;
  }

  /** Where theory shows that plain sampling must hit its cap first: the trials that it would need. */
  trialsOutOfReach(): number | null {
    const { analysis, stop } = this;
    if (analysis?.method !== 'plain' || analysis.errorFree || !('maxTrials' in stop)) return null;
    const rate = analysis.theory.exact ?? analysis.theory.upperBound;
    const needed = rate === null ? null : plainTrialsNeeded(stop, rate);
    return needed !== null && needed > stop.maxTrials ? needed : null;
  }

  /** Goes on until the stop rule is met, or the point has had `most` batches in all. */
  async simulate(dispatcher: Dispatcher, most: number, onBatch: () => void): Promise<void> {
    const { analysis, settings } = this;
    if (analysis === null || analysis.method === 'theory') return;
    const record: OnStanding = (standing, trials, reused) => {
      if (reused) this.reusedTrials += trials - this.trials;
      Object.assign(this, { standing, trials });
      onBatch();
    };
    const link = this.link();
    if (settings.traffic !== null)
      return this.replicate(link, settings.traffic, dispatcher, most, record);

    // Splitting with nowhere to go leaves plain trials, for the MAI and as a check.
    const hasNoRoute = analysis.plan?.length === 0;
    const [sampling, plan] = hasNoRoute ? (['plain'] as const) : [analysis.method, analysis.plan];
    const isProved = analysis.errorFree && settings.requestedMethod !== 'plain';
    const series = trialSeries({
      job: {
        kind: 'trials',
        link: packLink(link),
        seed: settings.seed,
        draw: this.index,
        sampling,
        plan,
      },
      sizes: batchSizes(link, sampling, plan),
      stop: this.stop as TrialStop,
      ifNoErrors: isProved ? 'errorFree' : hasNoRoute ? 'unscored' : null,
    });
    const from = this.standing as Standing<Tally> | null;
    await runSeries(series, dispatcher, { from, most }, (standing, { reused }) => {
      this.simulated = () => ({
        ...trialFindings(standing, analysis),
        mai: maiStatistics(standing.tally.mai, maiBinWidth(link)),
      });
      record(standing, standing.tally.trials, reused);
    });
  }

  /** null until there is something to report. Theory alone is that only if `isEarly`. */
  findings(isEarly = false): Findings | null {
    const { analysis } = this;
    if (analysis === null || !(isEarly || this.isFinished || this.simulated)) return null;
    const poor = analysis.better
      ? [
          `The nominal threshold is poor here: threshold: optimal gives ${describeChoice(analysis.better)}.`,
        ]
      : [];
    const { notes = [], ...simulated } = this.simulated?.() ?? {};
    const link = this.link();
    const measured = this.settings.code.kappa === null ? measureCorrelation(link.code) : null;
    return {
      threshold: analysis.threshold,
      codewords: this.assigned.file,
      measuredKappa:
        measured && Math.max(measured.maxAutocorrelation, measured.maxCrossCorrelation),
      ...(measured && {
        measuredAutocorrelation: measured.maxAutocorrelation,
        measuredCrossCorrelation: measured.maxCrossCorrelation,
      }),
      ber: NOT_SIMULATED,
      mai: maiStatistics(null, maiBinWidth(link)),
      theory: analysis.theory,
      ...simulated,
      notes: [...poor, ...analysis.notes, ...notes],
    };
  }

  /** The start of the first replication, event by event. */
  trace(): Trace | null {
    const { traffic } = this.settings;
    if (traffic === null || this.analysis === null) return null;
    const link = this.link();
    return traceReplication(link, traffic, replicationStream(this.firstReplication(link, traffic)));
  }

  private link(): Link {
    const link = linkOf(this.settings, this.assigned.codeFor(this.settings.users));
    return { ...link, threshold: this.analysis?.threshold ?? link.threshold };
  }

  private firstReplication(link: Link, traffic: Traffic): ReplicationJob {
    const { seed } = this.settings;
    return { kind: 'replication', link: packLink(link), seed, draw: this.index, traffic, batch: 0 };
  }

  private replicate(
    link: Link,
    traffic: Traffic,
    dispatcher: Dispatcher,
    most: number,
    record: OnStanding,
  ): Promise<void> {
    const stop = this.stop as NetworkStop;
    const first = this.firstReplication(link, traffic);
    return runSeries<ReplicationJob>(
      {
        batch: (batch) => ({ ...first, batch }),
        merge: mergeNetworkTallies,
        stopReason: (tally) => networkStopReason(tally, stop),
        progress: (tally) => networkProgress(tally, stop),
        fullSize: 1,
      },
      dispatcher,
      { from: this.standing as Standing<NetworkTally> | null, most },
      (standing, { reused }) => {
        const { tally, stoppedBy } = standing;
        this.simulated = () => {
          const { ber, network, notes } = summarizeNetwork(link, traffic, tally);
          return {
            ber: errorRate(ber, stoppedBy, this.analysis?.errorFree ?? false),
            network,
            notes,
          };
        };
        record(standing, tally.bitErrors.y, reused);
      },
    );
  }
}
