// The rare levels of a spectral-amplitude code. Its light has a noise in every bin, too many for
// splitting to be quick, so the data are biased and the light is tilted, as in importance sampling.
import { ThresholdDecision } from '../../../channel/decision/threshold.js';
import { SPECTRA, UNEQUAL_POWERS } from '../../../channel/features.js';
import type { SpectralLink } from '../../../channel/link.js';
import { bitPower } from '../../../channel/path/power.js';
import { thresholdRise } from '../../../channel/spectral/decoder.js';
import { drawSender, type Interferer, type Sender, type Trial } from '../../../channel/trial.js';
import { powerOf, receiversOf, userCount } from '../../../channel/users.js';
import { drawGamma } from '../../../math/gamma.js';
import { memoize } from '../../../math/memoize.js';
import { exp, log } from '../../../math/portable.js';
import type { Random } from '../../../math/random.js';
import { range, runningSums, sum } from '../../../math/sequences.js';
import { pickFrom } from '../../../montecarlo/importance.js';
import { biasedData } from '../../../montecarlo/spectral/biased-data.js';
import { fitDataBias } from '../../../montecarlo/spectral/mean-field.js';
import { senderStates } from '../../../montecarlo/spectral/sender-states.js';
import { outputOf, type Output } from '../../../theory/spectral/output.js';
import type { RareLevels, Suspect } from '../view.js';

const TRIALS = 240;

interface Drawn {
  readonly trial: Trial;
  readonly weight: number;
  readonly output: Output;
}

export const thermalTails: RareLevels = {
  name: 'tilted thermal light',
  handles: [...SPECTRA, 'asynchronous', ...UNEQUAL_POWERS, 'class-powers'],
  build,
};

function build(link: SpectralLink, random: Random): ReturnType<RareLevels['build']> {
  const states = senderStates(link);
  const cases = ([0, 1] as const).map((bit) =>
    memoize((user: number) => {
      const bias = fitDataBias(link, states, user, bit);
      return { logRate: bias.logRate, drawData: biasedData(link, states, bias) };
    }),
  );
  const draw = (user: number, bit: 0 | 1): Drawn => {
    const { interferers, weight } = cases[bit](user).drawData(random);
    const trial = { user, bit, interferers };
    return { trial, weight, output: outputOf(link, trial) };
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

/** Draws each stretch's energy, and the shot noise, tilted to the saddle point. */
function withTiltedLight(
  link: SpectralLink,
  trial: Trial,
  output: Output,
  random: Random,
): Suspect {
  const { modes, shot } = output.noise;
  const rise = thresholdRise(link, trial.user);
  const s = output.saddle(link.threshold + rise, trial.bit, 0.2)?.s ?? 0;
  let [logRatio, level, light] = [0, -rise, 0];
  for (const { gain, power, duration } of output.stretches) {
    const room = 1 - (output.exponentOf(gain, s) * power) / modes;
    const gamma = drawGamma(modes * duration, random) / room;
    logRatio -= modes * duration * log(room) + (1 - room) * gamma;
    level += (gain * power * gamma) / modes;
    light += (Math.abs(gain) * power * gamma) / modes;
  }
  const shift = s * Math.sqrt(shot * light);
  const shotDeviation = shift + random.gaussian();
  logRatio += shift * (shift / 2 - shotDeviation);
  const levels = [level + Math.sqrt(shot * light) * shotDeviation];
  return {
    share: exp(logRatio + log(new ThresholdDecision(link).errorChance(levels, trial.bit))),
    reading: { levels },
    play: () => ({ trial, senders: sendersBehind(link, trial, random) }),
  };
}

/** Senders who give the trial's light. What it leaves open is drawn: the bias omits what cannot matter. */
function sendersBehind(link: SpectralLink, { user, interferers }: Trial, random: Random): Sender[] {
  const zero = bitPower(link, 0);
  const behind = (drawn: Sender, { delay, earlierPower, laterPower }: Interferer): Sender => {
    const seen = Math.max(earlierPower, laterPower);
    const power =
      (seen < powerOf(link, drawn.user) * Math.sqrt(zero) ? seen / zero : seen) || drawn.power;
    const bits = [laterPower, earlierPower].map((sent) => Number(sent > (power * (1 + zero)) / 2));
    return {
      ...drawn,
      power,
      delay: delay || drawn.delay,
      symbolIn: (frame) => bits[-frame] ?? null,
    };
  };
  return range(userCount(link))
    .filter((other) => other !== user)
    .map((other) => {
      const drawn = drawSender(link, other, { offset: 0, fade: 1 }, random);
      const heard = interferers.find((one) => one.user === other);
      return heard ? behind(drawn, heard) : drawn;
    });
}
