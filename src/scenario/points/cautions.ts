// Settings that are allowed, but that no real link has, or for which the model leaves out too much.
import { isPowered, type NoiseSetting } from '../keys/noise.js';
import { unreadParameterNotes } from '../keys/plugins.js';
import { trafficOf, type PointSettings } from '../point.js';

/** 10·log₁₀ 2, as it is usually written. */
const QUANTUM_LIMIT_DB = 3;
/** Lognormal fading describes weak turbulence: a scintillation index under about 1. */
const STRONG_TURBULENCE = 1;

/** `given` is the noise before its defaults were filled in. */
export function cautionsAbout(point: PointSettings, given: NoiseSetting | null): string[] {
  const { fading, derived, traffic, correction, requestedThreshold } = point;
  const packetBits = trafficOf(point)?.packetBits;
  const diode = isPowered(given) ? given : undefined;
  const { gain = 1, amplifier, bandwidth = Infinity } = diode ?? {};
  const chipRate = derived?.chipRate ?? 0;
  return [
    gain > 1 &&
      (diode?.excessNoise ?? diode?.ionizationRatio) === undefined &&
      'An avalanche gain with no excess noise is quieter than any real diode, so the rate is too good. Give noise.ionizationRatio or noise.excessNoise.',
    (amplifier?.noiseFigureDb ?? Infinity) < QUANTUM_LIMIT_DB &&
      `A noise figure under ${QUANTUM_LIMIT_DB} dB beats the quantum limit of an optical amplifier, so the rate is too good. Raise noise.amplifier.noiseFigureDb.`,
    1e9 * (amplifier?.bandwidthGHz ?? Infinity) < 0.999 * chipRate &&
      "The amplifier's filter is narrower than the chip rate, and would smear the pulses. The model takes it to be as wide as the chip rate.",
    bandwidth < 0.499 * chipRate &&
      'A receiver bandwidth under half the chip rate would smear the pulses. The model counts only the lower noise, so a real link does worse.',
    (fading?.scintillation ?? 0) >= STRONG_TURBULENCE &&
      'Lognormal fading describes weak turbulence, and understates the deep fades at a scintillation of 1 or more. Use fading.rytov, or alpha and beta.',
    packetBits !== traffic?.packetBits &&
      `A packet is a whole number of code words, so it has ${packetBits} bits. Set traffic.packetBits to that.`,
    correction !== undefined &&
      (traffic?.load ?? null) !== null &&
      requestedThreshold === 'optimal' &&
      'In a network that is not saturated, the optimal threshold is the best before decoding. Sweep threshold to find the best after it.',
    ...unreadParameterNotes(point),
  ].filter((caution) => caution !== false);
}
