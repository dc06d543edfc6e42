// A particle of splitting holds only what it needs. These make it a whole trial of the plain model.
import { frameTicks } from '../../channel/keying/keying.js';
import type { Link, PulseLink } from '../../channel/link.js';
import { findHits } from '../../channel/pulse/hits.js';
import { wavelengthDelay } from '../../channel/pulse/skew.js';
import { drawSender, lightOf, type Sender } from '../../channel/trial.js';
import type { Random } from '../../math/random.js';
import { Tape } from '../../math/tape.js';
import { MARK, type Arrival } from '../../montecarlo/splitting/hit-model.js';
import { HitParticle } from '../../montecarlo/splitting/hit-particles.js';
import type { Particle } from '../../montecarlo/splitting/particle.js';
import { PlainParticle } from '../../montecarlo/splitting/plain-particles.js';
import type { DrawnTrial } from './senders.js';

export function wholeTrial(link: Link, particle: Particle, random: Random): DrawnTrial {
  if (particle instanceof HitParticle) return fromHits(link as PulseLink, particle, random);
  if (!(particle instanceof PlainParticle))
    throw new Error('This kind of particle cannot be made a whole trial.');
  const { situation, path, others } = particle.state;
  const senders = others.map((recording, index) =>
    drawSender(link, situation.others[index], path, new Tape().replay(recording, random)),
  );
  return { trial: particle.trial, senders };
}

function fromHits(
  link: PulseLink,
  { situation: { user, others, bit }, wanted, arrivals }: HitParticle,
  random: Random,
): DrawnTrial {
  const misses = (sender: Sender): boolean =>
    findHits(link.code, link.code.codewords[user], lightOf(link, sender), (wavelength) =>
      wavelengthDelay(link, wavelength),
    ).length === 0;
  const senders = others.map((other): Sender => {
    const draw = (): Sender =>
      drawSender(link, other, { offset: Math.round(wanted.offset), fade: 1 }, random);
    const arrival = arrivals.find((one) => one.user === other);
    let drawn = draw();
    while (arrival === undefined && !misses(drawn)) drawn = draw();
    if (arrival === undefined) return drawn;
    const { encounter, marks } = arrival;
    const [delay, bits] = [Math.round(marks[MARK.delay] - wanted.offset), bitsOf(arrival, random)];
    // The plain model numbers the bits from the one that starts inside the window.
    const symbolIn = (frame: number): number => bits(frame - Math.floor(delay / frameTicks(link)));
    const power = encounter.power * marks[MARK.power];
    return { ...drawn, delay, swapped: encounter.swapped, power, symbolIn };
  });
  const furtherSymbols = wanted.light ? bitsOf(wanted.light, random) : undefined;
  return { trial: { user, bit, furtherSymbols }, senders };
}

/** Those of an arrival's bits that send nothing towards the cells are drawn. */
function bitsOf({ encounter, bits }: Arrival, random: Random): (frame: number) => number {
  const free = random.uint32();
  return (frame) => {
    const place = encounter.bits.indexOf(frame);
    return (place < 0 ? free >>> (frame & 31) : bits >>> place) & 1;
  };
}
