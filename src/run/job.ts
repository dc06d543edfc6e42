import type { Link } from '../channel/link.js';
import { codeFromJson, codeToJson, type CodeJson } from '../codes/code-json.js';
import type { MeasuredCorrelation } from '../codes/kind.js';
import type { Correction, DecodedRates } from '../correction/block-code.js';
import type { OutageCurve } from '../correction/outage.js';
import type { HeldSampling, HeldTally } from '../correction/sampling/batch.js';
import type { Sampling } from '../montecarlo/samplers.js';
import type { SplittingPlan } from '../montecarlo/splitting/plan.js';
import type { Tally } from '../montecarlo/tally.js';
import type { OnPart } from '../network/replication.js';
import type { NetworkTally } from '../network/statistics/tally.js';
import type { Traffic } from '../network/traffic.js';
import type { RequestedMethod } from '../scenario/keys/settings.js';
import type { Prediction } from '../theory/prediction.js';

interface JobBase {
  /** From `packLink`. As text it is quick to send, and a worker can tell one that it has met. */
  readonly link: string;
  readonly seed: number;
  /** Which of the point's repeats this is. */
  readonly draw: number;
}

/** Settles a point's threshold, its theory and how to sample it. */
export interface AnalysisJob extends JobBase {
  readonly kind: 'analysis';
  readonly optimal: boolean;
  /** Whether the threshold is the nominal one, and so is to be compared with the best. */
  readonly nominal?: boolean;
  readonly method: RequestedMethod;
  /** Only where users send now and then, so that no theory of independent trials applies. */
  readonly traffic?: Traffic;
  /** With traffic, a link keeps its classes: the place of this one, and of all that are `optimal`. */
  readonly classes?: { readonly watched: number; readonly optimal: readonly number[] };
  readonly correction?: Correction;
  readonly outageBer?: number;
  /** Whether a network counts the rates after decoding, so that `correction` only sets the threshold. */
  readonly countsPackets?: boolean;
}

/** Measures the words of a code that promises no correlation. */
export interface CorrelationJob extends JobBase {
  readonly kind: 'correlation';
}

export interface TrialsJob extends JobBase {
  readonly kind: 'trials';
  readonly sampling: Sampling;
  /** For splitting only. */
  readonly plan?: SplittingPlan;
  readonly batch: number;
  readonly trials: number;
}

/** Simulates the rates after decoding, or the outage. */
export interface HeldJob extends JobBase {
  readonly kind: 'held';
  readonly sampling: HeldSampling;
  readonly batch: number;
  readonly trials: number;
}

export interface ReplicationJob extends JobBase {
  readonly kind: 'replication';
  readonly traffic: Traffic;
  readonly batch: number;
}

/** A piece of work. It is plain JSON, and its answer depends on nothing else. */
export type Job = AnalysisJob | CorrelationJob | BatchJob;

export type BatchJob = TrialsJob | HeldJob | ReplicationJob;

export interface ThresholdChoice {
  readonly threshold: number;
  /** Rough unless `isExact`. */
  readonly rate: number;
  readonly isExact: boolean;
}

/** What is known exactly of a point's slow states, or else how they are to be simulated. */
export interface SlowAnalysis {
  readonly decoded?: DecodedRates;
  readonly outage?: number;
  readonly outageCurve?: OutageCurve;
  readonly held?: readonly HeldSampling[];
}

export interface Analysis extends Prediction, SlowAnalysis {
  readonly threshold: number;
  readonly method: Sampling | 'theory';
  /** Under splitting. It is empty where the pilot shows that the rate is below all that it reports. */
  readonly plan?: SplittingPlan;
  /** Only where the nominal threshold errs ten times as often as this one. */
  readonly better?: ThresholdChoice;
}

interface Answers {
  analysis: Analysis;
  correlation: { readonly measured: MeasuredCorrelation | null };
  trials: Tally;
  held: HeldTally;
  replication: NetworkTally;
}

export type Answer<Asked extends Job = Job> = Answers[Asked['kind']];

/** Somewhere that jobs run: this thread, a pool of threads, or other machines. */
export interface Executor {
  /** How many jobs it can work on at once. It may change as a run goes. */
  readonly concurrency: number;
  /** A replication can take minutes, so an executor may tell `onPart` how far it has got. */
  run<Asked extends Job>(job: Asked, onPart?: OnPart): Promise<Answer<Asked>>;
  /** Abandons any jobs still running, and frees everything. */
  close(): Promise<void>;
}

export function packLink(link: Link): string {
  return JSON.stringify({ ...link, code: codeToJson(link.code) });
}

export function unpackLink(text: string): Link {
  const packed = JSON.parse(text) as { code: CodeJson };
  return { ...packed, code: codeFromJson(packed.code) } as Link;
}
