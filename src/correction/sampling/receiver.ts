// A receiver whose slow state is held, so that it can read any number of symbols over the same paths.
import type { Reading } from '../../channel/decision/decision.js';
import { observe } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import type { Method } from '../../channel/method.js';
import { drawFurtherSymbols, drawSender, drawTrial, type WantedPath } from '../../channel/trial.js';
import { lightOf } from '../../channel/keying/light.js';
import { receiversOf } from '../../channel/users.js';
import { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { Tape, type Recording } from '../../math/tape.js';

export interface SymbolReading extends Reading {
  /** The symbol that was sent. */
  readonly symbol: number;
}

/** One user's light on its way to one receiver. */
export interface Path {
  readonly user: number;
  /** About how many fast numbers it takes for a symbol. It depends on none of them. */
  readonly draws: number;
}

/** A user's stream of fast numbers. The wanted user's also serves what the receiver draws. */
export type FastStreams = (user: number) => Random;

export interface HeldReceiver<Own extends Path = Path> {
  readonly own: Own;
  /** The path that these slow numbers give; null if it cannot reach the receiver. */
  pathOf(other: number, slow: Recording, source: Random): Own | null;
  read(paths: readonly Own[], symbol: number, fast: FastStreams): SymbolReading;
}

export type ReceiverHolder = (user: number, wanted: WantedPath) => HeldReceiver;

export interface HeldMethod extends Method {
  build(link: Link): ReceiverHolder;
}

interface RecordedPath extends Path {
  readonly slow?: Recording;
}

/** Data, further symbols and the laser's phase. */
const SENDER_DRAWS = 3;

export const plainHolding: HeldMethod = {
  name: 'the plain model',
  handles: 'everything',
  build(link) {
    const [tape, draws] = [new Tape(), receiverDraws(link)];
    return (user, wanted): HeldReceiver<RecordedPath> => ({
      own: { user, draws },
      pathOf(other, slow, source) {
        const { power } = drawSender(link, other, wanted, tape.replay(slow, source), source);
        return power > 0 ? { user: other, draws: SENDER_DRAWS, slow } : null;
      },
      read(paths, symbol, fast) {
        const interferers = paths.flatMap(({ user: other, slow }) =>
          lightOf(link, drawSender(link, other, wanted, tape.replay(slow!, tape), fast(other))),
        );
        const own = fast(user);
        const furtherSymbols = drawFurtherSymbols(link, own);
        const trial = { user, bit: symbol, fade: wanted.fade, furtherSymbols, interferers };
        const { levels, fade, lit } = observe(link, trial, own);
        return { levels, fade, lit, symbol };
      },
    });
  },
};

function receiverDraws(link: Link): number {
  const [random, tape, [user]] = [new Random('length of a tape'), new Tape(), receiversOf(link)];
  const lengths = range(16).map(() => {
    const uniforms: number[] = [];
    drawFurtherSymbols(link, tape.play(uniforms, random));
    observe(link, drawTrial(link, user, random), tape);
    return uniforms.length;
  });
  return Math.max(...lengths);
}
