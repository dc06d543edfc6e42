// The rates that only some points have beside the raw one.
import { bitsPerSymbol, keyingOf } from '../channel/keying/keying.js';
import { holdOf } from '../correction/block-code.js';
import { textbookRate } from '../correction/hold.js';
import { dot } from '../math/sequences.js';
import type { PointSettings } from '../scenario/point.js';
import type { ErrorRate, FurtherRates, PointResult, ReceiverFindings } from './result.js';

/** A textbook figure that is too good by more than this factor gets a note. */
const MISLEADING = 10;

/** The mean over classes or draws, each with its share. `mean` gives that of one rate. */
export function meanFurtherRates(
  parts: readonly FurtherRates[],
  shares: readonly number[],
  mean: (rates: ErrorRate[]) => ErrorRate,
): FurtherRates {
  const [{ symbolErrorRate, corrected, outage }] = parts;
  const meanOf = (rateOf: (part: FurtherRates) => ErrorRate | undefined): ErrorRate =>
    mean(parts.map((part) => rateOf(part)!));
  const curves = parts.flatMap(({ outageCurve }) => outageCurve ?? []);
  // Curves end at one rate, but a simulated one starts later than an exact one.
  const [ber] = curves.map((curve) => curve.ber).sort((a, b) => a.length - b.length);
  const meanAt = (place: number): number =>
    dot(
      curves.map(({ probability }) => probability.at(place - ber.length)!),
      shares,
    );
  return {
    ...(symbolErrorRate && { symbolErrorRate: meanOf((part) => part.symbolErrorRate) }),
    ...(corrected && {
      corrected: {
        ber: meanOf((part) => part.corrected?.ber),
        wordErrorRate: meanOf((part) => part.corrected?.wordErrorRate),
        textbook: null,
      },
    }),
    ...(outage && { outage: meanOf((part) => part.outage) }),
    ...(curves.length === parts.length && {
      outageCurve: { ber, probability: ber.map((_, place) => meanAt(place)) },
    }),
  };
}

/** Adds the textbook's rate after decoding, from the mean raw rate, to these findings and those inside. */
export function withTextbook<
  Found extends ReceiverFindings & Pick<PointResult, 'classes' | 'draws'>,
>(found: Found, settings: PointSettings): Found {
  const { corrected, ber, symbolErrorRate, theory, classes, draws, network } = found;
  const code = settings.correction;
  if (!corrected || !code) return found;
  const bit = (network ? null : theory.exact) ?? ber.estimate;
  const { symbols } = keyingOf(settings);
  // Where all wrong symbols are equally likely, each spoils M/(2(M − 1)) of its bits.
  const symbolsPerBit =
    symbols > 2 && symbolErrorRate?.estimate && ber.estimate
      ? Math.max(1, symbolErrorRate.estimate / ber.estimate)
      : (2 * (symbols - 1)) / symbols;
  const textbook =
    bit === null
      ? null
      : textbookRate(code, { bit, symbol: bit * symbolsPerBit }, bitsPerSymbol(settings));
  const misleads = textbook !== null && (corrected.ber.low ?? 0) > MISLEADING * textbook;
  const span = holdOf(code) === code.n ? 'a whole word' : 'correction.holdSymbols symbols';
  const note = `The textbook rate after decoding is more than ten times too good. It takes errors to be independent, but delays, powers and fades last for ${span}, and some receivers err more than others, so errors come in bursts. Quote corrected.ber.`;
  return {
    ...found,
    corrected: { ...corrected, textbook },
    notes: misleads ? [...found.notes, note] : found.notes,
    ...(classes && { classes: classes.map((own) => withTextbook(own, settings)) }),
    ...(draws && { draws: draws.map((draw) => withTextbook(draw, settings)) }),
  };
}

/** The bit error rate that a point is judged by: after decoding, where it has `correction`. */
export function finalRate(found: ReceiverFindings): { exact: number | null; ber: ErrorRate } {
  if (!found.corrected) return { exact: found.theory.exact, ber: found.ber };
  const { ber } = found.corrected;
  return { exact: ber.method === 'theory' ? ber.estimate : null, ber };
}
