import type { PhaseSequence } from '../../codes/code.js';
import { cos, sin } from '../../math/portable.js';
import { TICKS_PER_CHIP } from '../path/delays.js';
import { ownLight } from '../keying/light.js';
import type { PhaseLink } from '../link.js';
import { trackedFade } from '../path/fading.js';
import { bitPower } from '../path/power.js';
import type { Interferer, Observation, Trial } from '../trial.js';
import { wordsOf } from '../users.js';

export interface Complex {
  readonly real: number;
  readonly imaginary: number;
}

/** The field that `other`, `delay` chips late, leaves after `wanted`'s decoder, mode by mode. */
export function decodedField(wanted: PhaseSequence, other: PhaseSequence, delay: number): Complex {
  const modes = wanted.length;
  let real = 0;
  let imaginary = 0;
  for (let k = 0; k < modes; k++) {
    const phase = other[k] - wanted[k] - (2 * Math.PI * k * delay) / modes;
    real += cos(phase);
    imaginary += sin(phase);
  }
  return { real, imaginary };
}

/** The interferer's carrier phase ψ: its own laser's, or the one that its delay gives. */
export function carrierPhaseOf(link: PhaseLink, interferer: Interferer): number {
  if (link.carrier === 'independent') return interferer.carrierPhase;
  const turns = (link.carrier.ratio * interferer.delay) / (TICKS_PER_CHIP * link.code.modes);
  return -2 * Math.PI * turns;
}

/** What the detector gets from the wanted bit and the interferers' summed field. */
export function receiveField(link: PhaseLink, bit: number, field: Complex): Observation {
  const { real, imaginary } = field;
  const wanted = Math.sqrt(bitPower(link, bit)) * link.code.modes;
  return { mai: real ** 2 + imaginary ** 2, levels: [(wanted + real) ** 2 + imaginary ** 2] };
}

/** The sum of the interferers' fields after the decoder of word number `user`, at the sampling instant. */
export function interferingField(
  link: PhaseLink,
  trial: Pick<Trial, 'user' | 'interferers'>,
): Complex {
  const { sequences } = link.code;
  let real = 0;
  let imaginary = 0;
  for (const interferer of trial.interferers) {
    if (interferer.laterPower === 0) continue;
    const delay = interferer.delay / TICKS_PER_CHIP;
    const field = decodedField(sequences[trial.user], sequences[interferer.user], delay);
    const amplitude = Math.sqrt(interferer.laterPower);
    const phase = carrierPhaseOf(link, interferer);
    real += amplitude * (field.real * cos(phase) - field.imaginary * sin(phase));
    imaginary += amplitude * (field.real * sin(phase) + field.imaginary * cos(phase));
  }
  return { real, imaginary };
}

/** |own field + others' field|² after the decoder of each of the user's words. */
export function receiveLight(link: PhaseLink, trial: Trial): Observation {
  const fields = wordsOf(link, trial.user).map((word) =>
    [ownLight(link, trial), trial.interferers].map((interferers) =>
      interferingField(link, { user: word, interferers }),
    ),
  );
  const [[, mai]] = fields;
  return {
    mai: mai.real ** 2 + mai.imaginary ** 2,
    levels: fields.map(
      ([own, others]) => (own.real + others.real) ** 2 + (own.imaginary + others.imaginary) ** 2,
    ),
    ...(link.fading && { fade: trackedFade(link, trial.fade) }),
  };
}
