import { TICKS_PER_CHIP } from '../../channel/delays.js';
import { DELAYS, UNEQUAL_POWERS } from '../../channel/features.js';
import type { PhaseLink } from '../../channel/link.js';
import { carrierPhaseOf, receiveField, type Complex } from '../../channel/phase/field.js';
import { envelopeAt, pairSpectrum } from '../../channel/phase/spectrum.js';
import type { Interferer } from '../../channel/trial.js';
import type { ComplexArray } from '../../math/chirp.js';
import { cos, sin } from '../../math/portable.js';
import type { ParticleMethod } from './particle.js';
import { tapeParticles } from './plain-particles.js';

/** The modes of pairs' spectra that are kept at once. */
const MOST_MODES = 4e6;

/** The plain model's tapes, but a move decodes only the interferer that it changes. */
export const fieldParticles: ParticleMethod = {
  name: 'one field at a time',
  handles: ['phase', ...DELAYS, 'sigma', ...UNEQUAL_POWERS, 'shared-carrier'],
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
    return tapeParticles(link, ({ user, bit, interferers }) => {
      let [real, imaginary] = [0, 0];
      // Each interferer is made for one receiver and shared by the particles after it, so it can keep its field.
      for (const interferer of interferers as readonly (Interferer & { field?: Complex })[]) {
        if (interferer.laterPower === 0) continue;
        const field = (interferer.field ??= fieldOf(user, interferer));
        real += field.real;
        imaginary += field.imaginary;
      }
      return receiveField(link, bit, { real, imaginary });
    });
  },
};
