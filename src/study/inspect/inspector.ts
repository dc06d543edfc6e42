import { sizeOf } from '../../codes/kinds.js';
import { InputError } from '../../errors.js';
import { log10 } from '../../math/portable.js';
import type { KernelLoader } from '../../montecarlo/wasm.js';
import { InlineExecutor } from '../../run/execute.js';
import type { Executor } from '../../run/job.js';
import type { Plan } from '../../scenario/plan.js';
import { correlationOf, wordNoun, type Pair, type PairCorrelation } from './correlation.js';
import { distributionsOf, type Distributions } from './distributions.js';
import { eyeOf, type Eye } from './eye.js';
import {
  checkUser,
  subjectOf,
  trueRateOf,
  type Subject,
  type SubjectOptions,
  type TrueRate,
} from './subject.js';
import { waveformOf, type Waveform, type WaveformOptions } from './waveform.js';
import { findWrongBit, type WrongBit } from './wrong-bit.js';

export type Rated<Finding> = Finding & { readonly rate: TrueRate };

export interface WaveformRequest extends Pick<WaveformOptions, 'bits' | 'delays'> {
  /** Whether the bit in the middle must be one that is decided wrongly. */
  readonly error?: boolean;
}

const MOST_BITS = 32;
/** The tails go at least to the first of these, and never past the second. */
const FLOOR = { highest: 1e-12, lowest: 1e-30 };

/** Looks into one point. What is dear to find is found once, when it is first asked for. */
export class Inspector {
  private rate?: TrueRate;
  private wrongBit?: WrongBit | null;
  private readonly found: { eye?: Eye; distributions?: Distributions } = {};

  private constructor(
    readonly subject: Subject,
    private readonly user: number | undefined,
    private readonly executor: Executor,
  ) {}

  static async open(
    plan: Plan,
    options: SubjectOptions,
    loadKernel: KernelLoader,
  ): Promise<Inspector> {
    const executor = new InlineExecutor(loadKernel);
    return new Inspector(await subjectOf(plan, options, executor), options.user, executor);
  }

  waveform({ bits, delays = {}, error }: WaveformRequest = {}, room?: number): Waveform {
    const { link, settings } = this.subject;
    if (bits !== undefined && !(Number.isInteger(bits) && bits >= 1 && bits <= MOST_BITS)) {
      throw new InputError(`${bits} bits cannot be drawn. Give 1 to ${MOST_BITS}.`, {
        key: 'bits',
      });
    }
    const wrongBit = error ? this.findWrongBit() : undefined;
    return waveformOf(link, settings.seed, { user: this.user, bits, delays, wrongBit, room });
  }

  async eye(): Promise<Rated<Eye>> {
    const { link, settings } = this.subject;
    return { ...(this.found.eye ??= eyeOf(link, settings.seed)), rate: await this.trueRate() };
  }

  async distributions(): Promise<Rated<Distributions>> {
    const { link, settings } = this.subject;
    const rate = await this.trueRate();
    const below = Number(`1e${Math.floor(log10(rate.value || 1)) - 3}`);
    const floor = Math.max(FLOOR.lowest, Math.min(FLOOR.highest, below));
    return { ...(this.found.distributions ??= distributionsOf(link, settings.seed, floor)), rate };
  }

  correlation(pair?: Pair): PairCorrelation {
    const { link } = this.subject;
    for (const user of pair ?? []) checkUser(user, sizeOf(link.code), 'pair', wordNoun(link));
    if (pair && pair[0] === pair[1])
      throw new InputError(`a pair is two ${wordNoun(link)}s. Give different numbers.`, {
        key: 'pair',
      });
    return correlationOf(link, pair);
  }

  async trueRate(): Promise<TrueRate> {
    return (this.rate ??= await trueRateOf(this.subject, this.executor));
  }

  private findWrongBit(): WrongBit {
    const { link, settings } = this.subject;
    const watched = this.user === undefined ? link : { ...link, receivers: [this.user] };
    if (this.wrongBit === undefined) this.wrongBit = findWrongBit(watched, settings.seed);
    if (this.wrongBit !== null) return this.wrongBit;
    const where = this.user === undefined ? 'at this point' : `for user ${this.user} at this point`;
    throw new InputError(
      `no error was found ${where}, down to a rate of 1e-30. Choose a point with more users or more noise.`,
    );
  }
}
