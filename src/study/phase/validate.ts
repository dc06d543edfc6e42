import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../errors.js';
import { Random } from '../../math/random.js';
import type { KernelLoader } from '../../montecarlo/wasm.js';
import type { Check, Evidence, Finding, PhaseModel } from './claim.js';
import { checkLoad, type LoadPoint } from './load-checks.js';
import { checkPairOutput, checkWaveform } from './output-checks.js';
import { distinctPairs, measurePairs } from './pairs.js';
import { checkOrthogonality, checkPeaks } from './peak-checks.js';
import { profileOf, type Curve, type PhaseProfile } from './profile.js';
import { paperExamples, phaseSubject, type PhaseSubject } from './subject.js';

const FEWEST_TRIALS = 10_000;

export interface PhaseValidationOptions {
  /** By default, the paper's three examples. */
  readonly subjects?: readonly PhaseSubject[];
  /** Trials at each load; a million by default. */
  readonly trials?: number;
  readonly seed?: number;
  readonly signal?: AbortSignal;
  /** Called with each subject's name as its turn comes. */
  readonly onProgress?: (subject: string) => void;
}

export interface PhaseValidation {
  /** Whether every check holds. */
  readonly holds: boolean;
  readonly checks: readonly Check[];
  readonly findings: readonly Finding[];
  readonly profiles: readonly PhaseProfile[];
  /** The worst pair's |Θ|² as Walsh sequences lose synchrony. */
  readonly losses: readonly { subject: string; modes: number; curve: Curve }[];
  readonly loads: readonly { subject: string; points: LoadPoint[] }[];
}

/** It takes any model, so that tests can show that a wrong one fails. */
export async function validate(
  model: PhaseModel,
  options: PhaseValidationOptions,
  loadKernel: KernelLoader,
): Promise<PhaseValidation> {
  const { subjects = paperExamples(), trials = 1e6, seed = 1, signal, onProgress } = options;
  if (!Number.isSafeInteger(trials) || trials < FEWEST_TRIALS) {
    const problem = `give ${FEWEST_TRIALS} or more, so that there are errors enough to count.`;
    throw new InputError(problem, { key: 'trials' });
  }
  const pause = (): Promise<void> => setImmediate(undefined, { signal });
  const checks: Check[] = [];
  const findings: Finding[] = [];
  const record = (subject: string, evidence: Evidence): void => {
    for (const check of evidence.checks) {
      checks.push({ subject, ...check, holds: check.measured <= check.tolerance });
    }
    findings.push(...evidence.findings.map((text) => ({ subject, text })));
  };

  const profiles: PhaseProfile[] = [];
  const loads: PhaseValidation['loads'][number][] = [];
  for (const subject of subjects) {
    const { name, code, crowd = subject } = subject;
    onProgress?.(name);
    await pause();
    const random = new Random('phase validate', seed, name);
    const measures = measurePairs(code, distinctPairs(code));
    const profile = profileOf(subject, measures);
    profiles.push(profile);
    record(name, checkWaveform(code, model, random));
    record(name, checkPairOutput(code, profile.pair, model, random));
    record(name, checkPeaks(profile, measures, subject.bent));
    const load = await checkLoad(crowd.code, { model, trials, random, pause, loadKernel });
    record(crowd.name, load);
    loads.push({ subject: crowd.name, points: load.points });
  }

  const claimed = subjects.filter((subject) => subject.orthogonal);
  const orthogonal = claimed.length > 0 ? claimed : [phaseSubject({ family: 'walsh', modes: 8 })];
  const losses = orthogonal.map(({ name, code }) => {
    const evidence = checkOrthogonality(code, distinctPairs(code));
    record(name, evidence);
    return { subject: name, modes: code.modes, curve: evidence.loss };
  });
  return { holds: checks.every((check) => check.holds), checks, findings, profiles, losses, loads };
}
