import { designCodes } from '../../dist/study/design/design.js';
import { atMost, reported, runAlone } from '../measure.js';

const BUDGET = { wavelengths: 16, slots: 31, ber: 1e-9 };
const INTERACTIVE_SECONDS = 10;

export async function search(options) {
  return (await designCodes({ ...BUDGET, ...options })).searched;
}

/** Each search has a process of its own, as it does for a user: nothing is compiled or cached yet. */
export default async function measure() {
  const alone = (options) => runAlone(import.meta.url, 'search', options);
  const { value, seconds, megabytes } = alone({});
  const limiter = alone({ receiver: 'hard-limiter', offsets: 'chip-synchronous' });
  return [
    atMost(`search the ${value.codes} codes of 16×31 at 1e-9`, seconds, INTERACTIVE_SECONDS, ' s'),
    reported('its memory', megabytes, ' MB'),
    reported('codes ruled out before they are built', 100 * (1 - value.built / value.codes), '%'),
    reported('the same with κ ≤ 2', alone({ maxKappa: 2 }).seconds, ' s'),
    reported('the same for the hard limiter, chip-synchronous', limiter.seconds, ' s'),
  ];
}
