import { nominalThreshold } from '../../channel/kinds.js';
import type { PhaseLink } from '../../channel/link.js';
import { interferingField, receiveField } from '../../channel/phase/field.js';
import type { Trial } from '../../channel/trial.js';
import type { PhaseCode } from '../../codes/code.js';
import { predict } from '../../theory/predict.js';
import type { Theory } from '../../theory/prediction.js';

/** One claim, put to the test. It holds when `measured` is at most `tolerance`. */
export interface Check {
  readonly subject: string;
  readonly claim: string;
  /** What was measured. */
  readonly measure: string;
  readonly measured: number;
  readonly tolerance: number;
  readonly holds: boolean;
}

/** Something that a reader should know, and that fails nothing. */
export interface Finding {
  readonly subject: string;
  readonly text: string;
}

/** What a group of checks found about one subject. */
export interface Evidence {
  readonly checks: Omit<Check, 'subject' | 'holds'>[];
  readonly findings: string[];
}

/** The model under test. */
export interface PhaseModel {
  /** The detector's output in one trial. */
  output(link: PhaseLink, trial: Trial): number;
  theory(link: PhaseLink): Theory;
}

export const CLOSED_FORM: PhaseModel = {
  output: (link, trial) => receiveField(link, trial.bit, interferingField(link, trial)).levels[0],
  theory: (link) => predict(link, { histogram: false }).theory,
};

/** The room for rounding in a claim of equality, relative to the quantity's size. */
export const ROUNDING = 1e-9;

/** Asynchronous users of equal power, without noise, at the nominal threshold. */
export function idealLink(code: PhaseCode, carrier: PhaseLink['carrier']): PhaseLink {
  const link: PhaseLink = {
    kind: 'phase',
    code,
    carrier,
    offsets: 'asynchronous',
    threshold: 0,
    noise: null,
    powerSpreadDb: 0,
    extinctionDb: null,
  };
  return { ...link, threshold: nominalThreshold(link) };
}

/** A number to three significant figures, for a sentence. */
export function rounded(value: number): string {
  const short = Number(value.toPrecision(3));
  return short !== 0 && Math.abs(short) < 0.01 ? short.toExponential() : String(short);
}
