import type { CodeInfo } from '../codes/info.js';
import type { Random } from '../math/random.js';
import type { DetectorSite } from './detector/detector.js';
import type { Link, Noise } from './link.js';
import type { Observation, Trial } from './trial.js';

/** The plain model of one kind of code. Every fast method is tested against it. */
export interface LinkKind<Of extends Link = Link> {
  /**
   * The settings that its links always hold, in the order of their JSON, which names the random
   * streams and so can never change. A later setting follows these, and only where it is set.
   */
  readonly keys: readonly (string & {})[];
  /** Why it cannot take a setting, with the remedy, where the general words would not help. */
  readonly misfits: Readonly<Record<string, (value: string) => string>>;
  /** Why it cannot take this noise; null if it can. */
  noiseMisfit?(noise: Noise | null): string | null;
  /** Why a link cannot exist with its users' words, and the scenario key to blame; null if it can. */
  obstacle?(link: Of): { readonly key: string; readonly reason: string } | null;
  /** What a reader of this link's results should know. */
  notes?(link: Of): string[];
  /** The model in one sentence, for a paper's methods. */
  readonly modelInWords: string;
  /** The units of a detector's level, and of the MAI in charts. */
  readonly levelUnit: string;
  readonly maiUnit: string;
  /** What `powerDbm` is the power of. */
  readonly powerUnit: string;
  /** Whether each interferer's laser has a phase of its own that the receiver sees. */
  readonly hasCarrierPhase: boolean;

  /** What reaches the detectors. It may draw from `random` what `trial` leaves open. */
  observe(link: Of, trial: Trial, random: Random): Observation;
  detectorSite(link: Of): Omit<DetectorSite, 'chipsPerBit'>;
  /** The detectors behind one correlator; 1 by default. */
  detectorCount?(link: Of): number;
  /** Where `observe` draws noise of the light's own: its variance on a 1 at the mean load, term by term. */
  lightNoise?(link: Of): Record<string, number>;
  /**
   * A word's chips, if it has any; its mean power while it is sent, over `powerDbm`; and the
   * wavelengths that it takes.
   */
  extentOf(code: CodeInfo): { chips: number | null; fill: number; channels: number };
  /** The level that a 1 gives on an ideal link with no other user. */
  idealSignal(link: Of): number;
  /** What `threshold: nominal` means. */
  nominalThreshold(link: Of): number;
  /** Bin k of an MAI histogram holds [k, k + 1) times this. */
  maiBinWidth(link: Of): number;
  /** Whether an interferer's two polarizations can arrive exchanged. */
  canSwap(link: Of): boolean;
  /** Rough nanoseconds that `observe` spends on one interferer. */
  interfererCost(link: Of): number;
}
