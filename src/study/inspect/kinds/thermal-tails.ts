// The rare levels of a spectral-amplitude code. Its light has a noise in every bin, too many for
// splitting to be quick, so the data are biased and the light is tilted, as in importance sampling.
import { Detector } from '../../../channel/detector.js';
import type { SpectralLink } from '../../../channel/link.js';
import { thresholdRise } from '../../../channel/spectral/decoder.js';
import { receiveLight, stretchesOf } from '../../../channel/spectral/light.js';
import { drawTrial, type Trial } from '../../../channel/trial.js';
import { receiversOf } from '../../../channel/users.js';
import { drawGamma } from '../../../math/gamma.js';
import { memoize } from '../../../math/memoize.js';
import { exp, expm1, log, pow } from '../../../math/portable.js';
import type { Random } from '../../../math/random.js';
import { range, runningSums, sum } from '../../../math/sequences.js';
import { pickFrom } from '../../../montecarlo/importance.js';
import { biasedData } from '../../../montecarlo/spectral/biased-data.js';
import { fitDataBias } from '../../../montecarlo/spectral/mean-field.js';
import { senderStates } from '../../../montecarlo/spectral/sender-states.js';
import { Tape } from '../../../math/tape.js';
import { outputOf, type Output } from '../../../theory/spectral/output.js';
import type { RareLevels, Suspect } from '../view.js';

const TRIALS = 240;
const ALMOST_ONE = 1 - 1e-16;

interface Drawn {
  readonly trial: Trial;
  readonly weight: number;
  readonly output: Output;
}

export function thermalTails(link: SpectralLink, random: Random): RareLevels {
  const states = senderStates(link);
  const cases = ([0, 1] as const).map((bit) =>
    memoize((user: number) => {
      const bias = fitDataBias(link, states, user, bit);
      return { logRate: bias.logRate, drawData: biasedData(link, states, bias) };
    }),
  );
  const draw = (user: number, bit: 0 | 1): Drawn => {
    const biased = cases[bit](user).drawData(random);
    const interferers = drawTrial(link, user, random).interferers.map((plain) => {
      const heard = biased.interferers.find((one) => one.user === plain.user) ?? plain;
      // The bias leaves out the delay of a user whose bit does not change.
      return { ...heard, delay: heard.delay || plain.delay };
    });
    const trial = { user, bit, interferers };
    return { trial, weight: biased.weight, output: outputOf(link, trial) };
  };
  const receivers = receiversOf(link);

  return {
    tailsOf(bit) {
      const sample = range(TRIALS).map((turn) =>
        draw(receivers[Math.floor((turn * receivers.length) / TRIALS)], bit),
      );
      const total = sum(sample.map(({ weight }) => weight));
      const chanceIn = ({ trial, weight, output }: Drawn, side: number, at: number): number =>
        weight * tailOf(output, at + thresholdRise(link, trial.user), side);
      return (side, at) => sum(sample.map((drawn) => chanceIn(drawn, side, at))) / total;
    },
    suspects() {
      const logRates = receivers.flatMap((user) => cases.map((ofBit) => ofBit(user).logRate));
      const highest = Math.max(...logRates);
      const shares = logRates.map((logRate) => exp(logRate - highest));
      const sums = runningSums(shares);
      return range(TRIALS).map(() => {
        const index = pickFrom(sums, random);
        const { trial, weight, output } = draw(receivers[index >> 1], (index & 1) as 0 | 1);
        const suspect = withTiltedLight(link, trial, output, random);
        return { ...suspect, share: (suspect.share * weight) / shares[index] };
      });
    },
  };
}

/** Sharing out the two sides' rough chances makes them sum to 1, and meet smoothly at the mean. */
function tailOf(output: Output, at: number, side: number): number {
  return 1 / (1 + exp(output.roughLogError(at, 1 - side) - output.roughLogError(at, side)));
}

/** Draws each stretch's energy tilted to the saddle point, and writes the tape on which the plain model draws the same. */
function withTiltedLight(
  link: SpectralLink,
  trial: Trial,
  output: Output,
  random: Random,
): Suspect {
  const { modes, shot } = output.noise;
  const s = output.saddle(link.threshold + thresholdRise(link, trial.user), trial.bit, 0.2)?.s ?? 0;
  const tape: number[] = [];
  let [logRatio, light] = [0, 0];
  for (const { gain, power, duration } of stretchesOf(link, trial)) {
    const room = 1 - (output.exponentOf(gain, s) * power) / modes;
    const gamma = drawGamma(modes * duration, random) / room;
    tape.push(...gammaTape(gamma, modes * duration));
    logRatio -= modes * duration * log(room) + (1 - room) * gamma;
    light += (Math.abs(gain) * power * gamma) / modes;
  }
  const shift = s * Math.sqrt(shot * light);
  const shotDeviation = shift + random.gaussian();
  logRatio += shift * (shift / 2 - shotDeviation);
  tape.unshift(...gaussianTape(shotDeviation));
  const { levels } = receiveLight(link, trial, new Tape().play(tape, random));
  return {
    play: () => ({ trial, tape }),
    share: exp(logRatio + log(new Detector(link).errorChance(levels, trial.bit))),
  };
}

/** The uniform numbers from which `Random.gaussian` makes z. */
function gaussianTape(z: number): number[] {
  return [Math.min(ALMOST_ONE, -expm1((-z * z) / 2)), z < 0 ? 0.5 : 0];
}

/** Those from which `drawGamma` makes this value, d·(1 + z/3√d)³, at its first try. */
function gammaTape(value: number, shape: number): number[] {
  const d = (shape < 1 ? shape + 1 : shape) - 1 / 3;
  const root = Math.max(1e-6, pow(value / d, 1 / 3));
  return [ALMOST_ONE, ...gaussianTape(3 * Math.sqrt(d) * (root - 1)), 0];
}
