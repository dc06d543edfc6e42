import type { PhaseLink } from '../../../channel/link.js';
import { magnitudeSweep, pairSpectrum } from '../../../channel/phase/spectrum.js';
import type { Correlation, KindView } from '../view.js';

const MOST_SLICES = 1024;

/** |Θ|² over one bit, with `count` steps from −K/2 to K/2 chips. */
function sweeper(
  { code }: PhaseLink,
  count: number,
): (user: number, other: number) => Correlation[] {
  const [start, step] = [-code.modes / 2, code.modes / count];
  const sweep = magnitudeSweep(code.modes, { start, step, count: count + 1 });
  return (user: number, other: number): Correlation[] =>
    Array.from(sweep(pairSpectrum(code.sequences[user], code.sequences[other])), (size, index) => ({
      shift: start + index * step,
      value: size ** 2,
    }));
}

export const phaseView: KindView<PhaseLink> = {
  timeUnit: 'chips',
  gridKey:
    "Every user lights all the modes, so a row shows one sequence's |field| after the wanted decoder, scaled to fit. Outlines: the sampling instants.",
  decidedAt: 0.5,
  eyeSpan: 2,

  rows: ({ code }) => ({ title: 'Sequence', count: code.sequences.length }),
  footprint(link, wanted, { user }) {
    const { modes } = link.code;
    const powers = sweeper(link, Math.min(4 * modes, MOST_SLICES))(wanted, user);
    const peak = Math.sqrt(Math.max(...powers.map(({ value }) => value)));
    // An interferer's |Θ| is about √K, which would vanish beside the wanted K on one scale.
    const full = Math.max(peak, Math.min(modes, 2 * Math.sqrt(modes)));
    // Light that passes a time t after the middle of the bit has the field of a delay of −t.
    const envelope = powers.toReversed().map(({ shift, value }) => {
      const half = (0.46 * Math.sqrt(value)) / full;
      return { time: modes / 2 - shift, bottom: user - half, top: user + half };
    });
    return { boxes: [], envelope };
  },
  cells: ({ code: { modes, sequences } }) => [
    { from: (modes - 1) / 2, to: (modes + 1) / 2, bottom: -0.5, top: sequences.length - 0.5 },
  ],

  shareKey: 'the |field|² of each alone, though it is their fields that add',

  shiftTitle: 'Delay (chips)',
  correlationTitle: '|Θ|²',
  correlationKey: "The power that one user's light leaves after another's decoder.",
  correlator: (link) => sweeper(link, 8 * link.code.modes),
};
