import { Detector } from '../channel/detector.js';
import { linkKindOf, observe } from '../channel/kinds.js';
import type { Link } from '../channel/link.js';
import { bitPower } from '../channel/power.js';
import { drawTrial, type Trial } from '../channel/trial.js';
import { sizeOf } from '../codes/kinds.js';
import { minimize } from '../math/minimize.js';
import type { Random } from '../math/random.js';
import { range, runningSums, sum } from '../math/sequences.js';
import { pickFrom } from './importance.js';

/**
 * The threshold that errs least on a pilot run's trials, which are then thrown away. Each is
 * observed with both wanted bits, and the noise is integrated rather than drawn. `activeInterferers[n]` is the
 * chance that n others are sending; without it, all are.
 */
export function pilotThreshold(
  link: Link,
  random: Random,
  activeInterferers?: readonly number[],
): number {
  const users = sizeOf(link.code);
  const lone = linkKindOf(link).idealSignal(link);
  const cost = users * (link.kind === 'phase' ? 20 * link.code.modes : lone ** 2);
  const trials = Math.round(Math.max(2000, Math.min(40_000, 3e8 / cost)));
  const senderSums = activeInterferers && runningSums(activeInterferers);
  const seen = range(trials).flatMap((index) => {
    const drawn = drawTrial(link, index % users, random);
    const trial = senderSums ? withOnly(pickFrom(senderSums, random), drawn, random) : drawn;
    return ([0, 1] as const).map((bit) => ({ bit, ...observe(link, { ...trial, bit }, random) }));
  });
  const errorsAt = (threshold: number): number => {
    const detector = new Detector(link, threshold);
    return seen.reduce((errors, { levels, bit }) => errors + detector.errorChance(levels, bit), 0);
  };
  if (link.kind === 'phase') {
    // Fields push a 1 down as readily as a 0 up, so where no error shows, halfway is the safest.
    const halfway = (((1 + Math.sqrt(bitPower(link, 0))) * link.code.modes) / 2) ** 2;
    if (errorsAt(halfway) < 1) return halfway;
  }
  // The mean 1 is too high a threshold already. Steps of a 16th of a lone 1 meet its tie exactly.
  const meanOne = sum(seen.map(({ levels, bit }) => bit * sum(levels))) / trials;
  const steps = Math.ceil((16 * meanOne) / lone - 1e-6);
  const stride = Math.ceil(steps / 64);
  const step = (lone * stride) / 16;
  const count = Math.max(2, Math.ceil(steps / stride));
  return minimize(errorsAt, step, step * count, count - 1);
}

/** The trial with `count` of its interferers, any being as likely as any other. */
function withOnly(count: number, trial: Trial, random: Random): Trial {
  let wanted = count;
  const interferers = trial.interferers.filter((_, index, all) => {
    const kept = random.below(all.length - index) < wanted;
    if (kept) wanted--;
    return kept;
  });
  return { ...trial, interferers };
}
