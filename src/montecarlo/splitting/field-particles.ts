import { TICKS_PER_CHIP } from '../../channel/path/delays.js';
import { DELAYS, UNEQUAL_POWERS } from '../../channel/features.js';
import type { PhaseLink } from '../../channel/link.js';
import { carrierPhaseOf, type Complex } from '../../channel/phase/field.js';
import { envelopeAt, pairSpectrum } from '../../channel/phase/spectrum.js';
import { trackedFade } from '../../channel/path/fading.js';
import { ownLight } from '../../channel/keying/light.js';
import { type Interferer } from '../../channel/trial.js';
import { wordsOf } from '../../channel/users.js';
import type { ComplexArray } from '../../math/chirp.js';
import { memoize } from '../../math/memoize.js';
import { cos, sin } from '../../math/portable.js';
import type { ParticleMethod } from './particle.js';
import { tapeParticles } from './plain-particles.js';

/** The modes of pairs' spectra that are kept at once. */
const MOST_MODES = 4e6;

type KeptLight = Interferer & { fields?: Complex[] };

/** The plain model's tapes, but a move decodes only the interferer that it changes. */
export const fieldParticles: ParticleMethod = {
  name: 'one field at a time',
  handles: [
    'phase',
    ...DELAYS,
    'sigma',
    ...UNEQUAL_POWERS,
    'activity',
    'fading',
    'amplifier',
    'shared-carrier',
    'codeShift',
  ],
  stepCost: ({ code }: PhaseLink) => 600 + 2 * code.modes + 10 * code.sequences.length,
  build(link: PhaseLink) {
    const { modes, sequences } = link.code;
    const spectra = new Map<number, ComplexArray>();
    const fieldOf = (user: number, interferer: Interferer): Complex => {
      const pair = user * sequences.length + interferer.user;
      if (spectra.size * modes > MOST_MODES) spectra.clear();
      let spectrum = spectra.get(pair);
      if (!spectrum)
        spectra.set(pair, (spectrum = pairSpectrum(sequences[user], sequences[interferer.user])));
      const delay = interferer.delay / TICKS_PER_CHIP;
      const { real, imaginary } = envelopeAt(spectrum, delay);
      // Θ(τ) = envelope · exp(−πi·τ·(K − 1)/K).
      const phase = carrierPhaseOf(link, interferer) - (Math.PI * delay * (modes - 1)) / modes;
      const amplitude = Math.sqrt(interferer.laterPower);
      const [x, y] = [amplitude * cos(phase), amplitude * sin(phase)];
      return { real: real * x - imaginary * y, imaginary: real * y + imaginary * x };
    };
    // Each word is made for one receiver and shared by the particles after it, so it can keep its fields.
    const add = (sums: number[], user: number, light: readonly KeptLight[], gain: number): void => {
      for (const word of light) {
        if (word.laterPower === 0) continue;
        word.fields ??= wordsOf(link, user).map((decoder) => fieldOf(decoder, word));
        for (let decoder = 0; decoder < word.fields.length; decoder++) {
          sums[2 * decoder] += gain * word.fields[decoder].real;
          sums[2 * decoder + 1] += gain * word.fields[decoder].imaginary;
        }
      }
    };
    const unfaded = memoize((user: number, bit: number) =>
      ownLight(link, { user, bit, interferers: [] }),
    );
    const decoders = wordsOf(link, 0);
    return tapeParticles(link, ({ user, bit, fade = 1, interferers }) => {
      const sums = new Array<number>(2 * decoders.length).fill(0);
      add(sums, user, interferers, 1);
      add(sums, user, unfaded(user, bit), Math.sqrt(fade));
      const levels = decoders.map((at) => sums[2 * at] ** 2 + sums[2 * at + 1] ** 2);
      return { levels, fade: link.fading && trackedFade(link, fade) };
    });
  },
};
