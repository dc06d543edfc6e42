import { TICKS_PER_CHIP } from '../../channel/path/delays.js';
import type { PhaseLink } from '../../channel/link.js';
import { carrierPhaseOf, receiveField, type Complex } from '../../channel/phase/field.js';
import { bitPower } from '../../channel/path/power.js';
import { cos, sin } from '../../math/portable.js';
import { type KeyedRandom } from './keyed-random.js';
import { wordAt } from '../../math/hash.js';
import {
  addToLanes,
  isHeard,
  LANES,
  loadTap,
  lowestLane,
  strengthIn,
  type Reception,
  type Tap,
} from './reception.js';
import {
  carrierKey,
  carrierPhaseAt,
  pathOf,
  trialDelay,
  type Transmission,
} from './transmission.js';

/** Another packet's decoded field for a 1, before any phase that changes from bit to bit. */
interface PhaseTap extends Tap, Complex {
  readonly size: number;
  readonly carrierKey: number;
}

/** For bounds, a carrier phase is rounded to one of 2¹⁰ angles, and its phasor looked up. */
const ANGLE_BITS = 10;
const ANGLE_ERROR = Math.PI / (1 << ANGLE_BITS);
const PHASORS = phasorsOf(
  Array.from({ length: 1 << ANGLE_BITS }, (_, step) => (2 * step + 1) * ANGLE_ERROR),
);

/** Bounds a phase receiver's level from the sum of the taps' fields. */
export class PhaseReception implements Reception {
  readonly detectors = 1;
  readonly low = new Float64Array(LANES);
  readonly high = new Float64Array(LANES);
  private readonly real = new Float64Array(LANES);
  private readonly imaginary = new Float64Array(LANES);
  /** Each user's modes as phasors, made when first needed. */
  private readonly modes: Float64Array[] = [];
  private readonly zeroAmplitude: number;
  private taps: PhaseTap[] = [];

  constructor(
    private readonly link: PhaseLink,
    private readonly packetBits: number,
    private readonly draws: KeyedRandom,
  ) {
    this.zeroAmplitude = Math.sqrt(bitPower(link, 0));
  }

  listen(wanted: Transmission, others: readonly Transmission[]): void {
    this.taps = [];
    for (const other of others) if (other.user !== wanted.user) this.addTap(wanted, other);
  }

  boundStretch(first: number, end: number): void {
    const { modes } = this.link.code;
    let size = 0;
    for (const tap of this.taps) if (isHeard(tap, first, end, this.packetBits)) size += tap.size;
    this.high[0] = (this.zeroAmplitude * modes + size) ** 2;
    this.low[1] = Math.max(0, modes - size) ** 2;
  }

  boundWord(first: number, data: number, lanes: number): void {
    const { real, imaginary, zeroAmplitude } = this;
    let size = 0;
    for (const tap of this.taps) {
      loadTap(tap, first, lanes, this.packetBits);
      if ((tap.ones | tap.zeros) !== 0) size += tap.size;
      this.gather(tap, first, tap.ones, 1);
      if (zeroAmplitude > 0) this.gather(tap, first, tap.zeros, zeroAmplitude);
    }
    const doubt = this.link.carrier === 'independent' ? size * ANGLE_ERROR : 0;
    for (let rest = lanes; rest !== 0; rest &= rest - 1) {
      const lane = lowestLane(rest);
      const own = this.link.code.modes * ((data >>> lane) & 1 ? 1 : zeroAmplitude);
      const field = Math.sqrt((own + real[lane]) ** 2 + imaginary[lane] ** 2);
      this.low[lane] = Math.max(0, field - doubt) ** 2;
      this.high[lane] = (field + doubt) ** 2;
      real[lane] = imaginary[lane] = 0;
    }
  }

  levelsAt(first: number, lane: number, bit: number): readonly number[] {
    const independent = this.link.carrier === 'independent';
    let real = 0;
    let imaginary = 0;
    for (const tap of this.taps) {
      const strength = strengthIn(tap, lane, this.zeroAmplitude);
      if (strength === 0) continue;
      const phase = independent ? carrierPhaseAt(tap.carrierKey, first + lane - tap.shift) : 0;
      const field = turned(tap, phase, strength);
      real += field.real;
      imaginary += field.imaginary;
    }
    return receiveField(this.link, bit, { real, imaginary }).levels;
  }

  private gather(tap: PhaseTap, first: number, lanes: number, strength: number): void {
    const real = strength * tap.real;
    const imaginary = strength * tap.imaginary;
    if (this.link.carrier !== 'independent') {
      addToLanes(this.real, lanes, real);
      addToLanes(this.imaginary, lanes, imaginary);
      return;
    }
    for (let rest = lanes; rest !== 0; rest &= rest - 1) {
      const lane = lowestLane(rest);
      const angle = 2 * (wordAt(tap.carrierKey, first + lane - tap.shift) >>> (32 - ANGLE_BITS));
      this.real[lane] += real * PHASORS[angle] - imaginary * PHASORS[angle + 1];
      this.imaginary[lane] += real * PHASORS[angle + 1] + imaginary * PHASORS[angle];
    }
  }

  private addTap(wanted: Transmission, source: Transmission): void {
    const { link } = this;
    const bitTicks = link.code.modes * TICKS_PER_CHIP;
    const shift = Math.floor((source.start - wanted.start) / bitTicks);
    if (Math.abs(shift) >= this.packetBits) return;
    const delay = trialDelay(link, source.start - wanted.start, bitTicks);
    const { power, swapped } = pathOf(link, source, wanted.user, this.draws);
    const { user } = source;
    const interferer = { user, delay, swapped, earlierPower: 0, laterPower: 1, carrierPhase: 0 };
    const decoded = correlate(this.modesOf(wanted.user), this.modesOf(user), delay / bitTicks);
    const { real, imaginary } = turned(decoded, carrierPhaseOf(link, interferer), Math.sqrt(power));
    this.taps.push({
      source,
      shift: shift | 0,
      ones: 0,
      zeros: 0,
      real,
      imaginary,
      size: Math.sqrt(real ** 2 + imaginary ** 2),
      carrierKey: carrierKey(source, wanted.user),
    });
  }

  private modesOf(user: number): Float64Array {
    return (this.modes[user] ??= phasorsOf(this.link.code.sequences[user]));
  }
}

/** The cosine and the sine of each phase, in turn. */
function phasorsOf(phases: readonly number[]): Float64Array {
  return Float64Array.from(phases.flatMap((phase) => [cos(phase), sin(phase)]));
}

function turned({ real, imaginary }: Complex, phase: number, scale: number): Complex {
  const cosine = scale * cos(phase);
  const sine = scale * sin(phase);
  return { real: real * cosine - imaginary * sine, imaginary: real * sine + imaginary * cosine };
}

/** `decodedField` by Horner's rule, which needs no sine for each mode. `delay` is in bits. */
function correlate(wanted: Float64Array, other: Float64Array, delay: number): Complex {
  const cosine = cos(2 * Math.PI * delay);
  const sine = -sin(2 * Math.PI * delay);
  let real = 0;
  let imaginary = 0;
  for (let at = wanted.length - 2; at >= 0; at -= 2) {
    const termReal = other[at] * wanted[at] + other[at + 1] * wanted[at + 1];
    const termImaginary = other[at + 1] * wanted[at] - other[at] * wanted[at + 1];
    const nextReal = real * cosine - imaginary * sine + termReal;
    imaginary = real * sine + imaginary * cosine + termImaginary;
    real = nextReal;
  }
  return { real, imaginary };
}
