// Claims about the detector's output in single trials.
import { TICKS_PER_CHIP } from '../../channel/path/delays.js';
import { powerAt } from '../../channel/phase/spectrum.js';
import type { Interferer } from '../../channel/trial.js';
import type { PhaseCode } from '../../codes/code.js';
import { shuffledIndices, type Random } from '../../math/random.js';
import { range, sum, take } from '../../math/sequences.js';
import { idealLink, ROUNDING, type Evidence, type PhaseModel } from './claim.js';
import { largestOf, spectrumOf, type Pair } from './pairs.js';
import { CARRIER_RATIO, Waveform } from './waveform.js';

const WAVEFORM_TRIALS = 64;
const WAVEFORM_USERS = 4;
const BOUND_DELAYS = 1000;

function interfererAt(user: number, chips: number, power = 1, carrierPhase = 0): Interferer {
  const delay = chips * TICKS_PER_CHIP;
  return { user, delay, swapped: false, earlierPower: power, laterPower: power, carrierPhase };
}

/** Random users, data, powers and delays, by turns with one laser and with separate ones. */
export function checkWaveform(code: PhaseCode, model: PhaseModel, random: Random): Evidence {
  const { modes, sequences } = code;
  const waveform = new Waveform(modes);
  const measured = largestOf(range(WAVEFORM_TRIALS), (trial) => {
    const isShared = trial % 2 === 0;
    const drawn = take(shuffledIndices(BigInt(sequences.length), random), WAVEFORM_USERS);
    const [user, ...others] = drawn.map(Number);
    const bit = random.bit();
    const sent = others.map((other) => ({
      user: other,
      phases: sequences[other],
      amplitude: random.below(4) / 2,
      phase: isShared ? 0 : 2 * Math.PI * random.uniform(),
      lateBy: random.below(waveform.samples),
    }));
    const own = { phases: sequences[user], amplitude: bit, phase: 0, lateBy: 0 };
    const interferers = sent.map(({ user: other, amplitude, phase, lateBy }) => {
      const chips = lateBy * waveform.chipsPerSample;
      // A separate laser's ψ is its phase on arrival.
      const onArrival = phase - (2 * Math.PI * CARRIER_RATIO * chips) / modes;
      return interfererAt(other, chips, amplitude ** 2, isShared ? 0 : onArrival);
    });
    const link = idealLink(code, isShared ? { ratio: CARRIER_RATIO } : 'independent');
    const closedForm = model.output(link, { user, bit, interferers });
    return Math.abs(waveform.detect(sequences[user], [own, ...sent]) - closedForm) / modes ** 2;
  });
  const claim = 'A waveform simulation gives the closed form';
  const measure = 'largest difference / K²';
  return { checks: [{ claim, measure, measured, tolerance: ROUNDING }], findings: [] };
}

/** The bound (dK − |Θ|)² ≤ A ≤ (dK + |Θ|)², and the mean interference, for one pair. */
export function checkPairOutput(
  code: PhaseCode,
  pair: Pair,
  model: PhaseModel,
  random: Random,
): Evidence {
  const { modes } = code;
  const link = idealLink(code, { ratio: CARRIER_RATIO });
  const spectrum = spectrumOf(code, pair);
  const outputAt = (bit: 0 | 1, delay: number): number =>
    model.output(link, { user: pair[0], bit, interferers: [interfererAt(pair[1], delay)] });
  const excess = largestOf(range(BOUND_DELAYS), (step) => {
    const delay = ((step + random.uniform()) * modes) / BOUND_DELAYS;
    const field = Math.sqrt(powerAt(spectrum, delay));
    return largestOf([0, 1] as const, (bit) => {
      const output = outputAt(bit, delay);
      return Math.max(0, (bit * modes - field) ** 2 - output, output - (bit * modes + field) ** 2);
    });
  });
  // K delays a chip apart give the mean over the period exactly, wherever they start.
  const start = random.uniform();
  const mean = sum(range(modes).map((chip) => outputAt(0, start + chip))) / modes;
  return {
    checks: [
      {
        claim: 'The output lies within (dK ± |Θ|)²',
        measure: 'largest excess / K²',
        measured: excess / modes ** 2,
        tolerance: ROUNDING,
      },
      {
        claim: 'One interferer adds K to a 0, on average',
        measure: '|mean / K − 1|',
        measured: Math.abs(mean / modes - 1),
        tolerance: ROUNDING,
      },
    ],
    findings: [],
  };
}
