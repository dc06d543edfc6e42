// A particle of splitting holds only what it needs. These make it a whole trial of the plain model.
import { TICKS_PER_CHIP } from '../../channel/delays.js';
import { observe } from '../../channel/kinds.js';
import type { Link, PulseLink } from '../../channel/link.js';
import { bitPower } from '../../channel/power.js';
import { findHits, type Hit } from '../../channel/pulse/hits.js';
import { wavelengthDelay } from '../../channel/pulse/skew.js';
import {
  drawFurtherSymbols,
  ownLight,
  drawInterferer,
  type BitPowers,
  type Interferer,
} from '../../channel/trial.js';
import type { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { Tape } from '../../math/tape.js';
import { TAP } from '../../montecarlo/pulse/encounters.js';
import { MARK, type Arrival } from '../../montecarlo/splitting/hit-model.js';
import { HitParticle } from '../../montecarlo/splitting/hit-particles.js';
import type { Particle } from '../../montecarlo/splitting/particle.js';
import { PlainParticle } from '../../montecarlo/splitting/plain-particles.js';
import { ticksPerBit } from './senders.js';
import type { PlayedTrial } from './view.js';

export function wholeTrial(link: Link, particle: Particle, random: Random): PlayedTrial {
  if (particle instanceof HitParticle) return fromHits(link as PulseLink, particle, random);
  if (particle instanceof PlainParticle) return fromTapes(link, particle, random);
  throw new Error('This kind of particle cannot be made a whole trial.');
}

function fromTapes(link: Link, { state, trial }: PlainParticle, random: Random): PlayedTrial {
  // The particle's tape starts with the key of the wanted user's other bits, which the trial keeps.
  const played = new Tape().replay(state.receiver, random);
  drawFurtherSymbols(link, played);
  const tape: number[] = [];
  observe(link, trial, new Tape().play(tape, played));
  return { trial, tape };
}

function fromHits(
  link: PulseLink,
  { situation, wanted, arrivals }: HitParticle,
  random: Random,
): PlayedTrial {
  const { user, others, bit } = situation;
  const hitsOf = (interferer: Interferer): Hit[] =>
    findHits(link.code, link.code.codewords[user], [interferer], (wavelength) =>
      wavelengthDelay(link, wavelength),
    );
  const phases: { cell: number; turns: number }[] = [];
  const keepPhases = (arrival: Arrival, hits: readonly Hit[], offset: number): void => {
    for (const hit of hits)
      phases.push({
        cell: hit.cell,
        turns: arrival.marks[MARK.phases + tapOf(arrival, hit, offset)],
      });
  };

  const ownPowers = wanted.light && powersOf(link, wanted.light, random);
  const own = {
    user,
    bit,
    furtherSymbols: ownPowers ? (frame: number) => Number(ownPowers(frame) === 1) : undefined,
  };
  if (wanted.light)
    keepPhases(wanted.light, ownLight(link, { ...own, interferers: [] }).flatMap(hitsOf), 0);
  const interferers = others.map((other): Interferer => {
    const draw = (): Interferer => drawInterferer(link, other, Math.round(wanted.offset), random);
    const arrival = arrivals.find((one) => one.user === other);
    let drawn = draw();
    if (arrival === undefined) {
      while (hitsOf(drawn).length > 0) drawn = draw();
      return drawn;
    }
    const delay = Math.round(arrival.marks[MARK.delay] - wanted.offset);
    const powers = powersOf(link, arrival, random);
    // The plain model numbers the bits from the one that starts inside the window.
    const furtherBits: BitPowers = (number) =>
      powers(number - Math.floor(delay / ticksPerBit(link)));
    const [earlierPower, laterPower] = [furtherBits(-1), furtherBits(0)];
    const sender = {
      ...drawn,
      delay,
      swapped: arrival.encounter.swapped,
      earlierPower,
      laterPower,
      furtherBits,
    };
    keepPhases(arrival, hitsOf(sender), wanted.offset);
    return sender;
  });
  // The plain model draws beating phases cell by cell.
  const tape = link.beatNoise
    ? phases.sort((a, b) => a.cell - b.cell).map(({ turns }) => turns)
    : [];
  return { trial: { ...own, interferers }, tape };
}

/** The powers of an arrival's bits. Those that send nothing towards the cells are drawn. */
function powersOf(link: PulseLink, { encounter, bits, marks }: Arrival, random: Random): BitPowers {
  const free = random.uint32();
  return (number) => {
    const place = encounter.bits.indexOf(number);
    const bit = place < 0 ? free >>> (number & 31) : bits >>> place;
    return encounter.power * marks[MARK.power] * bitPower(link, bit & 1);
  };
}

/** The place among the arrival's taps of the pulse that makes this hit. */
function tapOf(
  { encounter: { taps }, marks }: Arrival,
  { cell, from, to }: Hit,
  offset: number,
): number {
  const start = from + to - TICKS_PER_CHIP - (marks[MARK.delay] - offset);
  const places = range(taps.length / TAP.size).map((index) => index * TAP.size);
  return (
    places.find(
      (at) =>
        taps[at + TAP.cell] === cell && Math.abs(taps[at + TAP.start] - start) < TICKS_PER_CHIP / 2,
    ) ?? 0
  );
}
