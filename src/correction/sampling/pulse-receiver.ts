// With its delay held, an interferer's pulses can fall on a few known cells, or on none.
import { TICKS_PER_CHIP } from '../../channel/path/delays.js';
import { alphabetsOf, frameTicks, keyingOf } from '../../channel/keying/keying.js';
import type { PulseLink } from '../../channel/link.js';
import { trackedFade } from '../../channel/path/fading.js';
import { bitPower } from '../../channel/path/power.js';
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
  /** Of a lit pulse: its power or, with beat noise, its field. */
  readonly strength: number;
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
  const strengthOf = (power: number): number => (beatNoise ? Math.sqrt(power) : power);
  const [period, leak] = [frameTicks(link), strengthOf(bitPower(link, 0))];
  const optics = isBuiltIn(link.receiver) ? opticsOf(link) : null;
  const [coincidences, enrolled] = [new Coincidences(alphabetsOf(link)), [] as number[]];
  const [hits, tape, phasor] = [new CellHits(beatNoise), new Tape(), new Float64Array(2)];

  /**
   * `sent` is the symbol in frame 0, or −1 where that is to be drawn. Bit c mod 32 of `litCells` is
   * set where cell c has light already, and the same is returned with this light added.
   */
  const addLight = (path: TappedPath, fast: Random, sent: number, litCells: number): number => {
    const { taps, isPhased } = path;
    const data = fast.uint32() | 0;
    for (let index = 0; index < taps.length; index++) {
      const { cell, start, frame, word } = taps[index];
      const symbol = frame === 0 && sent >= 0 ? sent : wordAt(data, frame) & (symbols - 1);
      const strength = lights(symbol, word) ? path.strength : leak * path.strength;
      if (strength === 0) continue;
      // The first pulse in a cell sets the phase that the others are measured from.
      if (isPhased && (litCells >> cell) & 1) {
        writePhasor(phasor, 0, fast.uniform(), strength);
        hits.add(cell, start, phasor[0], phasor[1]);
      } else hits.add(cell, start, strength, 0);
      litCells |= 1 << cell;
    }
    return litCells;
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
      // Without skew, the wanted user's pulses are all in phase.
      const isPhased = beatNoise && (sender.user !== user || Boolean(link.skew));
      const draws = 1 + (isPhased ? taps.length : 0);
      return { user: sender.user, draws, strength: strengthOf(sender.power), taps, isPhased };
    };
    const own = tapped({ user, delay: 0, swapped: false, power: wanted.fade });

    return {
      own: link.skew ? own : { ...own, draws: 0 },
      pathOf(other, slow, source) {
        const path = tapped(drawSender(link, other, wanted, tape.replay(slow, source), source));
        return path.strength > 0 && path.taps.length > 0 ? path : null;
      },
      read(paths, symbol, fast): SymbolReading {
        hits.clear(receiver.cells.length, ALL_CELLS);
        let litCells = addLight(own, fast(user), symbol, 0);
        for (const path of paths) litCells = addLight(path, fast(path.user), -1, litCells);
        if (optics === null) {
          const lit = receiver.correlators.map(({ word }) =>
            word.reduce((total, cell) => total + 2 - 2 / (1 + hits.sumOf(cell) / unit), 0),
          );
          return { levels: hits.combine(receiver, unit), fade, lit, symbol };
        }
        const levels = [0.5];
        for (let cell = 0; cell < energies.length; cell++) energies[cell] = 0;
        hits.integrate(energies, litCells, optics.ceiling * unit);
        gatherCells(levels, energies, 0, receiver, optics.detectorPerCell);
        return { levels, fade, lit: undefined, symbol };
      },
    };
  };
}
