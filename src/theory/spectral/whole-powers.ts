// A large code cuts its bins into a million stretches. Where every user's power is 0 or 1 they have
// only a few hundred powers, so each stretch's time goes straight to its power's total.
import { TICKS_PER_CHIP as TICKS_PER_BIT } from '../../channel/path/delays.js';
import type { SpectralLink } from '../../channel/link.js';
import { gainsOf } from '../../channel/spectral/decoder.js';
import type { Stretch } from '../../channel/spectral/light.js';
import type { Trial } from '../../channel/trial.js';
import { mod } from '../../math/integers.js';

/** Up to this many bins in all the words, the stretches are soon listed. */
const FEW_BINS = 1000;

export function hasManyWholePowers(link: SpectralLink): boolean {
  const { words } = link.code;
  const areWhole = link.powerSpreadDb === 0 && link.extinctionDb === null && !link.powers;
  return areWhole && words.length * words[0].length > FEW_BINS;
}

/** `pooled(stretchesOf(link, trial))`, in another order. */
export function pooledWholePowers(
  link: SpectralLink,
  { user, bit, interferers }: Trial,
): Stretch[] {
  const { bins, words } = link.code;
  const gains = gainsOf(link, user);
  const distinctGains = [...new Set(gains)];
  const powers = interferers.length + 2;
  // Each bin's place among the durations: a row for its gain, and a column for its power.
  const places = Int32Array.from(gains, (gain) => distinctGains.indexOf(gain) * powers);
  const durations = new Float64Array(distinctGains.length * powers);
  /** The time that bins spend above each place, having started at or below it; less the reverse. */
  const risen = new Float64Array(durations.length);
  const change = (word: readonly number[], step: number, timeLeft: number): void => {
    const [toLower, time] = [Math.min(step, 0), step * timeLeft];
    for (let index = 0; index < word.length; index++) {
      const place = places[word[index]];
      places[word[index]] = place + step;
      risen[place + toLower] += time;
    }
  };

  for (const bin of words[user]) places[bin] += bit;
  const changes: { at: number; word: readonly number[]; step: number }[] = [];
  for (const { user: other, delay, earlierPower, laterPower } of interferers) {
    const [at, word] = [mod(delay, TICKS_PER_BIT) / TICKS_PER_BIT, words[other]];
    const first = at > 0 ? earlierPower : laterPower;
    if (first > 0) for (let index = 0; index < word.length; index++) places[word[index]]++;
    if (first !== laterPower) changes.push({ at, word, step: laterPower > first ? 1 : -1 });
  }
  for (let bin = 0; bin < bins; bin++) durations[places[bin]]++;
  for (const { at, word, step } of changes.sort((a, b) => a.at - b.at)) change(word, step, 1 - at);
  return Array.from(durations, (atStart, place) => ({
    gain: distinctGains[Math.floor(place / powers)],
    power: place % powers,
    duration: atStart + (risen[place - 1] ?? 0) - risen[place],
  })).filter(({ gain, power, duration }) => gain !== 0 && power > 0 && duration > 0);
}
