// With its delay held, an interferer's pulses can fall on a few known cells, or on none.
import { TICKS_PER_CHIP } from '../../channel/delays.js';
import { alphabetsOf, frameTicks, keyingOf } from '../../channel/keying/keying.js';
import type { PulseLink } from '../../channel/link.js';
import { trackedFade } from '../../channel/path/fading.js';
import { bitPower } from '../../channel/power.js';
import { Coincidences } from '../../channel/pulse/coincidences.js';
import { receiverOf } from '../../channel/pulse/correlators.js';
import { isBuiltIn, opticsOf } from '../../channel/pulse/optics.js';
import { forEachOverlap, wavelengthDelay } from '../../channel/pulse/skew.js';
import { drawSender, type Sender } from '../../channel/trial.js';
import { wordAt } from '../../math/hash.js';
import { mod } from '../../math/integers.js';
import { writePhasor } from '../../math/phasor.js';
import type { Random } from '../../math/random.js';
import { Tape } from '../../math/tape.js';
import { CellHits, gatherCells } from '../../montecarlo/pulse/cell-hits.js';
import { ENCOUNTER_FEATURES } from '../../montecarlo/pulse/encounters.js';
import { ALL_CELLS } from '../../montecarlo/splitting/hit-model.js';
import type { HeldMethod, HeldReceiver, Path, ReceiverHolder, SymbolReading } from './receiver.js';

/** A pulse that falls on a cell, `start` ticks late, if the symbol in its frame lights its word. */
interface Tap {
  readonly cell: number;
  readonly start: number;
  readonly frame: number;
  readonly word: number;
}

interface TappedPath extends Path {
  readonly power: number;
  readonly taps: readonly Tap[];
  /** Whether its pulses have phases of their own. */
  readonly isPhased: boolean;
}

export const pulseHolding: HeldMethod = {
  name: 'pulses on held paths',
  handles: ENCOUNTER_FEATURES,
  build: (link) => pulseHolder(link as PulseLink),
};

function pulseHolder(link: PulseLink): ReceiverHolder {
  const { words, symbols, lights } = keyingOf(link);
  const { beatNoise } = link;
  const [period, leak] = [frameTicks(link), bitPower(link, 0)];
  const optics = isBuiltIn(link.receiver) ? opticsOf(link) : null;
  const [coincidences, enrolled] = [new Coincidences(alphabetsOf(link)), [] as number[]];
  const [hits, tape, phasor] = [new CellHits(beatNoise), new Tape(), new Float64Array(2)];

  /** `sent` is the symbol in frame 0, where that is known. */
  const addLight = ({ power, taps, isPhased }: TappedPath, fast: Random, sent = -1): void => {
    const data = fast.uint32();
    for (const { cell, start, frame, word } of taps) {
      const symbol = frame === 0 && sent >= 0 ? sent : wordAt(data, frame) & (symbols - 1);
      const intensity = lights(symbol, word) ? power : leak * power;
      // A dark pulse draws too, so that each number on a tape keeps its meaning.
      const turns = isPhased ? fast.uniform() : 0;
      if (intensity === 0) continue;
      if (isPhased) {
        writePhasor(phasor, 0, turns, Math.sqrt(intensity));
        hits.add(cell, start, phasor[0], phasor[1]);
      } else hits.add(cell, start, beatNoise ? Math.sqrt(intensity) : intensity, 0);
    }
  };

  return (user, wanted): HeldReceiver<TappedPath> => {
    const receiver = receiverOf(link, user);
    const watched = (enrolled[user] ??= coincidences.enrol(receiver.cells));
    const energies = receiver.cells.map(() => 0.5);
    const fade = trackedFade(link, wanted.fade);
    const unit = fade || 1;

    const tapped = (sender: Pick<Sender, 'user' | 'delay' | 'swapped' | 'power'>): TappedPath => {
      const taps: Tap[] = [];
      for (let word = 0; word < words; word++) {
        const count = coincidences.list(watched, sender.user * words + word);
        const { cells, lags, swaps } = coincidences;
        for (let index = 0; index < count; index++) {
          if (swaps[index] !== Number(sender.swapped)) continue;
          const cell = cells[index];
          const lateness = link.skew ? wavelengthDelay(link, receiver.cells[cell].wavelength) : 0;
          const first = mod(sender.delay, period) + lateness - lags[index] * TICKS_PER_CHIP;
          forEachOverlap(first, period, (frame, start) => taps.push({ cell, start, frame, word }));
        }
      }
      // Pulses that fill their cells set the phase that the others are measured from.
      const isPhased = beatNoise && (sender.user !== user || Boolean(link.skew));
      const draws = 1 + (isPhased ? taps.length : 0);
      return { user: sender.user, draws, power: sender.power, taps, isPhased };
    };
    const own = tapped({ user, delay: 0, swapped: false, power: wanted.fade });

    return {
      own: link.skew ? own : { ...own, draws: 0 },
      pathOf(other, slow, source) {
        const path = tapped(drawSender(link, other, wanted, tape.replay(slow, source), source));
        return path.power > 0 && path.taps.length > 0 ? path : null;
      },
      read(paths, symbol, fast): SymbolReading {
        hits.clear(receiver.cells.length, ALL_CELLS);
        addLight(own, fast(user), symbol);
        for (const path of paths) addLight(path, fast(path.user));
        if (optics === null) {
          const lit = receiver.correlators.map(({ word }) =>
            word.reduce((total, cell) => total + 2 - 2 / (1 + hits.sumOf(cell) / unit), 0),
          );
          return { levels: hits.combine(receiver, unit), fade, lit, symbol };
        }
        const levels = [0.5];
        hits.integrate(energies, ALL_CELLS, optics.ceiling * unit);
        gatherCells(levels, energies, 0, receiver, optics.detectorPerCell);
        return { levels, fade, lit: undefined, symbol };
      },
    };
  };
}
