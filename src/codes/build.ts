import { InputError } from '../errors.js';
import { Random } from '../math/random.js';
import { take } from '../math/sequences.js';
import type { Code } from './code.js';
import type { Construction } from './family.js';
import { codeInfo, type CodeInfo } from './info.js';
import type { MeasuredCorrelation } from './kind.js';
import { codeKindOf } from './kinds.js';

/** How much is measured to describe a family that promises no correlation. */
const SAMPLE = { codewords: 100, pulses: 5000 };

export interface BuildOptions {
  /** Stop after this many words. */
  readonly limit?: number;
  /** Draw the words at random with this seed, rather than in the family's order. */
  readonly seed?: number;
}

/** How many words a listing would hold. Refuses one that is empty, or longer than `most`. */
export function listingLength(construction: Construction, limit?: number, most?: number): number {
  const { family, size } = construction;
  const kind = codeKindOf(construction);
  if (limit !== undefined && !(Number.isSafeInteger(limit) && limit >= 1)) {
    throw new InputError('give a whole number, 1 or more.', { key: 'limit' });
  }
  if (size === 0n) {
    const cause = `the search for ${family} found no codeword, though one may exist.`;
    throw new InputError(`${cause} Add slots, lower the weight or raise kappa.`);
  }
  const each = kind.wordLength(construction);
  const allowed = Math.min(most ?? Infinity, Math.floor(kind.mostListed / each));
  const length = Math.min(Number(size), limit ?? Infinity);
  if (length <= allowed) return length;

  const cause = `this ${family} has ${size} ${kind.wordsName}, and at most ${allowed} can be written here.`;
  throw new InputError(`${cause} Choose how many with --limit.`);
}

/** Lists a construction's words. */
export function buildCode(construction: Construction, { limit, seed }: BuildOptions = {}): Code {
  const length = listingLength(construction, limit);
  const words: Iterable<unknown> =
    seed === undefined ? construction.list() : construction.draw(new Random('build', seed));
  return codeKindOf(construction).codeOf(construction, take(words, length));
}

export interface DescribedCode extends CodeInfo {
  /** null unless this is a pulse family that promises no correlation. */
  readonly measured: MeasuredCorrelation | null;
}

/** `codeInfo`, and for `random` the correlation among its first codewords. */
export function describeCode(construction: Construction): DescribedCode {
  const info = codeInfo(construction);
  const isPromised = info.kappa !== null || info.maxCrossCorrelation !== undefined;
  if (info.weight === null || isPromised) return { ...info, measured: null };
  const limit = Math.min(SAMPLE.codewords, Math.ceil(SAMPLE.pulses / info.weight));
  return { ...info, measured: measureCorrelation(buildCode(construction, { limit })) };
}

export function measureCorrelation(code: Code): MeasuredCorrelation | null {
  return codeKindOf(code).measureCorrelation(code);
}
