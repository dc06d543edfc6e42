// Particles for any physics. A trial is a function of the uniform numbers that the plain model
// draws, so a particle is a tape of those numbers, and a move changes some and plays it again.
import { drawWantedOffset } from '../../channel/delays.js';
import { linkKindOf, observe } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { drawFurtherBits, drawInterferer, type Interferer } from '../../channel/trial.js';
import { receiversOf } from '../../channel/users.js';
import { chipsPerBit, sizeOf } from '../../codes/kinds.js';
import { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import {
  nudged,
  ProposingParticle,
  type ParticleMethod,
  type ParticleSource,
  type Situation,
} from './particle.js';

/** A delay is counted in up to 10¹¹ ticks, and a shared carrier's phase may hang on the last few. */
const HALVINGS = { interferer: 20, receiver: 5 };

/** Plays a list of uniform numbers, and lengthens it as needed. */
export class Tape extends Random {
  private numbers: number[] = [];
  private place = 0;
  private source: Random = this;

  play(numbers: number[], source: Random): this {
    this.numbers = numbers;
    this.source = source;
    this.place = 0;
    return this;
  }

  override uniform(): number {
    return (this.numbers[this.place++] ??= this.source.uniform());
  }

  override uint32(): number {
    return Math.floor(this.uniform() * 2 ** 32);
  }
}

/** The levels for these interferers. It may be any quicker form of `observe`. */
export type Receive = (
  situation: Situation,
  interferers: readonly Interferer[],
  tape: Tape,
) => readonly number[];

interface Model {
  readonly link: Link;
  readonly receive: Receive;
  readonly tape: Tape;
  /** About how many numbers `receive` draws. It is fixed, so that the choice of one is symmetric. */
  readonly receiverDraws: number;
}

interface State {
  readonly situation: Situation;
  readonly offsetTape: number[];
  readonly tapes: readonly number[][];
  readonly interferers: readonly Interferer[];
  readonly receiverTape: number[];
}

export class PlainParticle extends ProposingParticle {
  readonly levels: readonly number[];
  readonly size: number;

  constructor(
    private readonly model: Model,
    readonly state: State,
    random: Random,
  ) {
    super();
    const { situation, interferers, receiverTape } = state;
    this.levels = model.receive(situation, interferers, model.tape.play(receiverTape, random));
    this.size = interferers.length + model.receiverDraws / 2;
  }

  propose(random: Random): ProposingParticle {
    const { model, state } = this;
    const count = state.interferers.length;
    const pick = Math.floor(random.uniform() * (this.size + 1 / 4));
    if (pick < count) return new PlainParticle(model, this.withNewInterferer(pick, random), random);
    if (pick < this.size) {
      const receiverTape = [...state.receiverTape];
      const place = random.below(model.receiverDraws);
      receiverTape[place] = nudged(
        receiverTape[place] ?? random.uniform(),
        HALVINGS.receiver,
        random,
      );
      return new PlainParticle(model, { ...state, receiverTape }, random);
    }
    if (state.offsetTape.length === 0) return this;
    const offsetTape = state.offsetTape.map((number) => nudged(number, HALVINGS.receiver, random));
    return new PlainParticle(model, played(model, { ...state, offsetTape }, random), random);
  }

  private withNewInterferer(index: number, random: Random): State {
    const { model, state } = this;
    const numbers = random.bit() === 1 ? [] : [...state.tapes[index]];
    const place = random.below(numbers.length);
    if (numbers.length > 0) numbers[place] = nudged(numbers[place], HALVINGS.interferer, random);
    const wantedOffset = wantedOffsetOf(model, state, random);
    const interferer = drawInterferer(
      model.link,
      state.situation.others[index],
      wantedOffset,
      model.tape.play(numbers, random),
    );
    return {
      ...state,
      tapes: state.tapes.with(index, numbers),
      interferers: state.interferers.with(index, interferer),
    };
  }
}

function wantedOffsetOf(
  { link, tape }: Model,
  state: Omit<State, 'interferers'>,
  random: Random,
): number {
  const { offsetTape, situation } = state;
  return drawWantedOffset(
    link.offsets,
    chipsPerBit(link.code),
    situation.user,
    tape.play(offsetTape, random),
  );
}

function played(model: Model, state: Omit<State, 'interferers'>, random: Random): State {
  const wantedOffset = wantedOffsetOf(model, state, random);
  const interferers = state.situation.others.map((other, index) =>
    drawInterferer(model.link, other, wantedOffset, model.tape.play(state.tapes[index], random)),
  );
  return { ...state, interferers };
}

/** Particles that are tapes, seen through `receive`. */
export function tapeParticles(link: Link, receive: Receive): ParticleSource {
  const drawFor =
    (model: Model): ((situation: Situation, random: Random) => PlainParticle) =>
    (situation, random) => {
      const blank = {
        situation,
        offsetTape: [],
        tapes: situation.others.map(() => []),
        receiverTape: [],
      };
      return new PlainParticle(model, played(model, blank, random), random);
    };
  const model = { link, receive, tape: new Tape(), receiverDraws: 0 };
  const [probe, random] = [drawFor(model), new Random('length of a tape')];
  const [user] = receiversOf(link);
  const others = range(sizeOf(link.code)).filter((other) => other !== user);
  const lengths = range(32).map(
    (turn) =>
      probe({ user, others, bit: turn % 2 === 0 ? 0 : 1 }, random).state.receiverTape.length,
  );
  // A rare trial has more hits than these, and so draws more.
  const longest = Math.max(...lengths);
  return drawFor({ ...model, receiverDraws: longest === 0 ? 0 : longest + others.length });
}

export const plainParticles: ParticleMethod = {
  name: 'the plain model',
  handles: 'everything',
  build: (link) =>
    tapeParticles(
      link,
      ({ user, bit }, interferers, tape) =>
        observe(link, { user, bit, furtherBits: drawFurtherBits(link, 1, tape), interferers }, tape)
          .levels,
    ),
  stepCost: (link) => 500 + (sizeOf(link.code) * linkKindOf(link).interfererCost(link)) / 2,
};
