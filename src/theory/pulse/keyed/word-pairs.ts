// A keyed receiver errs when a rival word outshines the one that was sent. This lists each pair of a
// receiver's words, with the light that each interferer puts on the two together.
import { wrongBits } from '../../../channel/decision/largest.js';
import { alphabetsOf, bitsPerSymbol, keyingOf } from '../../../channel/keying/keying.js';
import { weightOf, type PulseLink } from '../../../channel/link.js';
import { bitPower } from '../../../channel/path/power.js';
import { PartialCorrelation } from '../../../channel/pulse/partial-correlation.js';
import { powerOf, receiversOf, userCount, wordsOf } from '../../../channel/users.js';
import { range, sum } from '../../../math/sequences.js';
import type { Budget } from '../sums/convolve.js';
import type { InterfererSet } from '../mai/interference.js';
import { loadedShifts } from '../cells/lit-cells.js';
import { JointLight } from './joint-light.js';

/** The operations in listing one pulse's part in an interferer's light. */
const PULSE_COST = 600;

export interface WordPair {
  /** The user's own light on the two words, when it sends the first and when it sends the second. */
  readonly levels: readonly (readonly number[])[];
  /** Its share of the bit error rate, for each time that one of its words beats the other. */
  readonly weight: number;
  readonly interferers: InterfererSet;
  /** The receiver's place among those watched. */
  readonly place: number;
}

export interface WordPairs {
  readonly pairs: readonly WordPair[];
  readonly distributions: readonly JointLight[];
}

/** Two symbols, with the mean share of bits that are wrong when one is taken for the other, over M. */
function symbolPairs(link: PulseLink): { symbols: number[]; weight: number }[] {
  const { symbols } = keyingOf(link);
  // Under uniform delays, two positions fare like any others as far apart.
  const byDistance = 'ppm' in link.keying! && link.offsets === 'chip-synchronous';
  const pairs = new Map<number, { symbols: number[]; weight: number }>();
  for (let second = 1; second < symbols; second++) {
    for (let first = 0; first < second; first++) {
      const key = second - first + (byDistance ? 0 : first * symbols);
      if (!pairs.has(key)) pairs.set(key, { symbols: [first, second], weight: 0 });
      pairs.get(key)!.weight += wrongBits(first, second) / (bitsPerSymbol(link) * symbols);
    }
  }
  return [...pairs.values()];
}

/** null past the budget. `keyOf` says which lights count as the same. */
export function wordPairsOf(
  link: PulseLink,
  keyOf: JointLight['keyOf'],
  budget: Budget,
): WordPairs | null {
  const [receivers, users, chosen] = [receiversOf(link), userCount(link), symbolPairs(link)];
  const pulses = keyingOf(link).symbols * sum(link.code.codewords.map(({ length }) => length));
  budget.left -=
    (receivers.length * chosen.length * PULSE_COST * pulses) / keyingOf(link).assignedWords;
  if (budget.left < 0) return null;

  const correlation = new PartialCorrelation(alphabetsOf(link));
  const leak = bitPower(link, 0);
  const distributions: JointLight[] = [];
  const numbers = new Map<string, number>();
  const pairs = receivers.flatMap((user, place) =>
    chosen.map(({ symbols, weight }): WordPair => {
      const words = symbols.map((symbol) => wordsOf(link, user)[symbol]);
      const counts = new Map<number, number>();
      for (const other of range(users).filter((other) => other !== user)) {
        const light = lightOn(link, correlation, { user, words, other }, keyOf);
        const text = light.toString();
        if (!numbers.has(text)) numbers.set(text, distributions.push(light) - 1);
        counts.set(numbers.get(text)!, (counts.get(numbers.get(text)!) ?? 0) + 1);
      }
      const overlap = (word: number, sent: number): number => {
        correlation.load(word, sent);
        return correlation.later[0];
      };
      const shared = overlap(words[0], words[1]);
      // All the user's words leak, whichever is sent.
      const steady = words.map(
        (word) => leak * sum(wordsOf(link, user).map((own) => overlap(word, own))),
      );
      return {
        levels: [
          [steady[0] + (1 - leak) * weightOf(link), steady[1] + (1 - leak) * shared],
          [steady[0] + (1 - leak) * shared, steady[1] + (1 - leak) * weightOf(link)],
        ],
        weight,
        interferers: {
          distributions: Int32Array.from(counts.keys()),
          counts: Int32Array.from(counts.values()),
        },
        place,
      };
    }),
  );
  return { pairs, distributions };
}

/** For each symbol that has any, its hits on the two words. */
type FrameHits = Map<number, number[]>;

/** Over the interferer's delay, its swap, and the independent symbols of its two overlapping frames. */
function lightOn(
  link: PulseLink,
  correlation: PartialCorrelation,
  { user, words, other }: { user: number; words: readonly number[]; other: number },
  keyOf: JointLight['keyOf'],
): JointLight {
  const sent = wordsOf(link, other);
  /** By shift: the earlier frame's hits, and the later one's. */
  const hitsAt = new Map<number, FrameHits[]>();
  words.forEach((word, side) =>
    sent.forEach((sentWord) => {
      correlation.load(word, sentWord);
      for (const shift of loadedShifts(link, correlation, user, other)) {
        if (!hitsAt.has(shift))
          hitsAt.set(
            shift,
            range(2).map((): FrameHits => new Map()),
          );
        [correlation.earlier[shift], correlation.later[shift]].forEach((hits, frame) => {
          const bySymbol = hitsAt.get(shift)![frame];
          if (hits > 0) bySymbol.set(sentWord, (bySymbol.get(sentWord) ?? [0, 0]).with(side, hits));
        });
      }
    }),
  );

  const [leak, power] = [bitPower(link, 0), powerOf(link, other)];
  /** One frame's light, each with the count of symbols that give it. */
  const lightsIn = (bySymbol: FrameHits): number[][] => {
    const lit = [...bySymbol.values()];
    const leaked = [0, 1].map((side) => leak * sum(lit.map((hits) => hits[side])));
    return [[0, 0], ...lit].map(([first, second], index) => [
      power * (leaked[0] + (1 - leak) * first),
      power * (leaked[1] + (1 - leak) * second),
      index === 0 ? sent.length - lit.length : 1,
    ]);
  };
  const shifts = correlation.shifts / (link.offsets === 'chip-synchronous' ? 1 : correlation.slots);
  const counts = new JointLight(keyOf);
  counts.put(0, 0, (shifts - hitsAt.size) * sent.length ** 2);
  for (const frames of hitsAt.values()) {
    const [earlier, later] = frames.map(lightsIn);
    for (const [a, b, ways] of earlier) {
      for (const [c, d, more] of later) counts.put(a + c, b + d, ways * more);
    }
  }
  const { activity = 1 } = link;
  const light = new JointLight(keyOf);
  light.put(0, 0, 1 - activity);
  light.mixIn(counts, activity / (shifts * sent.length ** 2));
  return light;
}
