import type { CodeJson } from './code-json.js';
import type { Code } from './code.js';
import type { Construction, Words } from './family.js';
import type { CodeInfo } from './info.js';

export interface MeasuredCorrelation {
  /** How many codewords were measured, from the first. */
  readonly codewords: number;
  readonly maxAutocorrelation: number;
  readonly maxCrossCorrelation: number;
}

/** What sets one kind of code apart. Code outside a kind's own folders asks this, and never branches. */
export interface CodeKind<
  Listed extends Code = Code,
  Built extends Construction = Construction,
  Word = unknown,
> {
  readonly name: Listed['kind'];
  /** What its words are called. */
  readonly wordsName: string;
  /** The pulses or phases in one listing: about as many as fit in a file that can be read back. */
  readonly mostListed: number;

  wordsOf(code: Listed): readonly Word[];
  withWords(code: Listed, words: readonly Word[]): Listed;
  chipsPerBit(code: Listed): number;
  /** The pulses in each word, for a kind whose words may differ in that. */
  weightsOf?(code: Listed): number[];
  /** null where its words have no correlation to count. */
  measureCorrelation(code: Listed): MeasuredCorrelation | null;

  toJson(code: Listed): CodeJson;
  /** Keys that a file needs beyond those, lest a reader mistake it. */
  fileKeys?(code: Listed): { unit?: 'radians' };
  /** null for the JSON of another kind. */
  fromJson(json: CodeJson): Listed | null;

  /** Some of a construction's words, as a code. */
  codeOf(construction: Built, words: readonly Word[]): Listed;
  /** A user's own code, as a construction of the family "file". */
  constructionOf(code: Listed, words: Words<Word>): Built;
  /** The pulses or phases in one word. */
  wordLength(construction: Built): number;
  /** Throws an InputError where the construction is too heavy to simulate. */
  checkSimulable?(construction: Built): void;

  /** The fields of `CodeInfo` that apply to it. */
  infoOf(construction: Built): Partial<CodeInfo>;
  /** Whether this describes a code of the kind. Saved results name no kind. */
  describes(info: CodeInfo): boolean;
  /** Such as "P1 7×13 κ=2". */
  label(info: CodeInfo): string;
}
