// A trial that holds only its arrivals, made a whole trial of the plain model.
import { alphabetsOf, bitsPerSymbol, frameTicks, keyingOf } from '../../channel/keying/keying.js';
import type { PulseLink } from '../../channel/link.js';
import { findHits, type Hit } from '../../channel/pulse/hits.js';
import { wavelengthDelay } from '../../channel/pulse/skew.js';
import { drawSender, drawWantedPath, type Interferer, type Sender } from '../../channel/trial.js';
import { lightOf } from '../../channel/keying/light.js';
import { wordAt } from '../../math/hash.js';
import type { Random } from '../../math/random.js';
import { MARK, type Arrival } from './arrivals.js';
import type { HitTrial } from './hit-model.js';
import type { PlayedTrial } from './particle.js';

export function wholeTrial(link: PulseLink, held: HitTrial, random: Random): PlayedTrial {
  const { situation, receiver, wanted, arrivals } = held;
  const jitter = wanted.marks[MARK.delay];
  const offset = jitter || drawWantedPath(link, situation.user, random).offset;
  const path = { offset, fade: wanted.marks[MARK.fade] };
  const hitsOf = (light: readonly Interferer[]): Hit[] =>
    findHits(alphabetsOf(link), receiver.cells, light, (at) => wavelengthDelay(link, at));

  const own = {
    user: situation.user,
    bit: situation.bit,
    fade: path.fade,
    furtherSymbols: link.skew ? symbolsOf(link, wanted, random) : undefined,
  };
  const senders = situation.others.map((user): Sender => {
    const arrival = arrivals.find((one) => one.user === user);
    if (arrival === undefined) {
      for (;;) {
        const drawn = drawSender(link, user, path, random);
        if (hitsOf(lightOf(link, drawn)).length === 0) return drawn;
      }
    }
    const { encounter, marks } = arrival;
    const delay = marks[MARK.delay] - jitter;
    const symbols = symbolsOf(link, arrival, random);
    const fade = link.fading?.shared ? path.fade : marks[MARK.fade];
    return {
      user,
      delay,
      swapped: encounter.swapped,
      power: encounter.power * marks[MARK.spread] * fade,
      carrierPhase: 0,
      // The plain model numbers the frames from the one that starts inside the window.
      symbolIn: (frame) => symbols(frame - Math.floor(delay / frameTicks(link))),
    };
  });
  const interferers = senders.flatMap((sender) => lightOf(link, sender));
  return { trial: { ...own, interferers }, senders };
}

/** The symbols of the frames that send nothing towards the cells are drawn. */
function symbolsOf(link: PulseLink, arrival: Arrival, random: Random): Sender['symbolIn'] {
  const [key, mask] = [random.uint32(), keyingOf(link).symbols - 1];
  return (frame) => {
    const place = arrival.encounter.frames.indexOf(frame);
    return (
      mask & (place < 0 ? wordAt(key, frame) : arrival.symbols >> (place * bitsPerSymbol(link)))
    );
  };
}
