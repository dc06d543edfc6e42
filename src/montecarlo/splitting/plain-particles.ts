// Particles for any physics. A trial is a function of the random numbers that the plain model
// draws, so a particle is a recording of those numbers, and a move changes some and plays it again.
import type { Reading } from '../../channel/decision/decision.js';
import { linkKindOf, observe } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import {
  drawFurtherSymbols,
  drawSender,
  drawWantedPath,
  type Interferer,
  type Trial,
  type WantedPath,
} from '../../channel/trial.js';
import { lightOf } from '../../channel/keying/light.js';
import { receiversOf, userCount } from '../../channel/users.js';
import { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { blankRecording, copyOf, Tape, type Recording } from '../../math/tape.js';
import { dividesByFade } from './fade-strata.js';
import {
  nudged,
  ProposingParticle,
  stepped,
  type ParticleMethod,
  type ParticleSource,
  type PlayedTrial,
  type Situation,
} from './particle.js';

/** A delay is counted in up to 10¹¹ ticks, and a shared carrier's phase may hang on the last few. */
const HALVINGS = { interferer: 20, receiver: 5 };
/** One step moves all of a receiver's Gaussians, so their count does not matter. */
const GAUSSIANS_SIZE = 24;

/** What the detectors get. It may be any quicker form of `observe`. */
export type Receive = (trial: Trial, tape: Tape) => Reading;

/** It holds every Gaussian as one number, since steps in uniform numbers cannot reach far into its tail. */
class GaussianTape extends Tape {
  override gaussian(): number {
    return this.normal();
  }
}

interface Model {
  readonly link: Link;
  readonly receive: Receive;
  readonly tape: Tape;
  /** About how many numbers `receive` draws. It is fixed, so that the choice of one is symmetric. */
  readonly receiverDraws: number;
  /** The moves that they are worth, in interferers. */
  readonly receiverSize: number;
}

interface Recordings {
  readonly situation: Situation;
  readonly wanted: Recording;
  readonly others: readonly Recording[];
  readonly receiver: Recording;
}

interface State extends Recordings {
  readonly path: WantedPath;
  /** What each of `others` plays. */
  readonly lights: readonly (readonly Interferer[])[];
}

class PlainParticle extends ProposingParticle {
  readonly levels: readonly number[];
  readonly fade?: number;
  readonly lit?: readonly number[];
  readonly symbol: number;
  readonly size: number;
  readonly trial: Trial;

  constructor(
    private readonly model: Model,
    readonly state: State,
    random: Random,
  ) {
    super();
    const { situation, path, lights } = state;
    const tape = model.tape.replay(state.receiver, random);
    const interferers: Interferer[] = [];
    for (const light of lights) for (const word of light) interferers.push(word);
    this.symbol = situation.bit;
    this.trial = {
      user: situation.user,
      bit: situation.bit,
      fade: path.fade,
      furtherSymbols: drawFurtherSymbols(model.link, tape),
      interferers,
    };
    ({ levels: this.levels, fade: this.fade, lit: this.lit } = model.receive(this.trial, tape));
    if (dividesByFade(model.link)) this.fade = path.fade;
    this.size = lights.length + model.receiverSize;
  }

  played(random: Random): PlayedTrial {
    const { model, state, trial } = this;
    const source = new Tape();
    const senders = state.others.map((recording, index) =>
      drawSender(
        model.link,
        state.situation.others[index],
        state.path,
        source.replay(recording, random),
      ),
    );
    return { trial, senders };
  }

  propose(random: Random): ProposingParticle {
    const { model, state } = this;
    // Errors hang on the wanted user's fade more than on any other number.
    const wantedMoves = state.wanted.normals.length > 0 ? 1 + this.size / 4 : 1 / 4;
    const pick = Math.floor(random.uniform() * (this.size + wantedMoves));
    if (pick < state.others.length) {
      const recording = moved(state.others[pick], random);
      const light = playSender(model, state, pick, recording, random);
      const [others, lights] = [state.others.with(pick, recording), state.lights.with(pick, light)];
      return new PlainParticle(model, { ...state, others, lights }, random);
    }
    if (pick < this.size && state.receiver.normals.length > 0 && random.below(4) > 0) {
      const receiver = {
        uniforms: [...state.receiver.uniforms],
        normals: stepped(state.receiver.normals, random),
      };
      return new PlainParticle(model, { ...state, receiver }, random);
    }
    if (pick < this.size) {
      const receiver = copyOf(state.receiver);
      const { uniforms } = receiver;
      const place = random.below(model.receiverDraws);
      uniforms[place] = nudged(uniforms[place] ?? random.uniform(), HALVINGS.receiver, random);
      return new PlainParticle(model, { ...state, receiver }, random);
    }
    const { uniforms, normals } = state.wanted;
    if (uniforms.length + normals.length === 0) return this;
    const wanted =
      normals.length > 0 && (uniforms.length === 0 || random.bit() === 1)
        ? { uniforms, normals: stepped(normals, random) }
        : { normals, uniforms: uniforms.map((u) => nudged(u, HALVINGS.receiver, random)) };
    return new PlainParticle(model, played(model, { ...state, wanted }, random), random);
  }
}

/** A blank, which draws the interferer afresh, or the recording with one number or its fade moved. */
function moved(old: Recording, random: Random): Recording {
  const recording = random.bit() === 1 ? blankRecording() : copyOf(old);
  const { uniforms, normals } = recording;
  if (normals.length > 0 && random.bit() === 1)
    return { uniforms, normals: stepped(normals, random) };
  const place = random.below(uniforms.length);
  if (uniforms.length > 0) uniforms[place] = nudged(uniforms[place], HALVINGS.interferer, random);
  return recording;
}

function playSender(
  { link, tape }: Model,
  { situation, path }: Pick<State, 'situation' | 'path'>,
  index: number,
  recording: Recording,
  random: Random,
): Interferer[] {
  return lightOf(
    link,
    drawSender(link, situation.others[index], path, tape.replay(recording, random)),
  );
}

function played(model: Model, recordings: Recordings, random: Random): State {
  const { situation, wanted, others } = recordings;
  const path = drawWantedPath(model.link, situation.user, model.tape.replay(wanted, random));
  const lights = others.map((recording, index) =>
    playSender(model, { situation, path }, index, recording, random),
  );
  return { ...recordings, path, lights };
}

/** Particles that are recordings, seen through `receive`. */
export function tapeParticles(link: Link, receive: Receive): ParticleSource {
  const drawFor =
    (model: Model): ((situation: Situation, random: Random) => PlainParticle) =>
    (situation, random) => {
      const [wanted, receiver, ...others] = range(2 + situation.others.length).map(blankRecording);
      return new PlainParticle(
        model,
        played(model, { situation, wanted, others, receiver }, random),
        random,
      );
    };
  const model = { link, receive, tape: new GaussianTape(), receiverDraws: 0, receiverSize: 0 };
  const [probe, random] = [drawFor(model), new Random('length of a tape')];
  const [user] = receiversOf(link);
  const others = range(userCount(link)).filter((other) => other !== user);
  const recordings = range(32).map(
    (turn) => probe({ user, others, bit: turn % 2 }, random).state.receiver,
  );
  // A rare trial has more hits than these, and so draws more.
  const longest = Math.max(...recordings.map(({ uniforms }) => uniforms.length));
  const beats = 'beatNoise' in link && link.beatNoise;
  const receiverDraws = longest > 0 || beats ? longest + others.length : 0;
  const receiverSize = recordings[0].normals.length > 0 ? GAUSSIANS_SIZE : receiverDraws / 2;
  return drawFor({ ...model, receiverDraws, receiverSize });
}

export const plainParticles: ParticleMethod = {
  name: 'the plain model',
  handles: 'everything',
  build: (link) => tapeParticles(link, (trial, tape) => observe(link, trial, tape)),
  stepCost: (link) => 500 + (userCount(link) * linkKindOf(link).interfererCost(link)) / 2,
};
