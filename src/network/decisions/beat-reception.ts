import { TICKS_PER_CHIP } from '../../channel/path/delays.js';
import { opticsOf } from '../../channel/pulse/optics.js';
import { keyedWord, wordAt } from '../../math/hash.js';
import { writePhasor } from '../../math/phasor.js';
import { WORDS_PER_UNIFORM } from './keyed-random.js';
import type { PulseTap } from './pulse-taps.js';
import { addToLanes, isHeard, LANES, lowestLane } from './reception.js';
import { TappedReception } from './tapped-reception.js';
import type { Transmission } from './transmission.js';

/** In radians. Only a phase's first word is drawn, and 27 bits of it are the receiver's. */
const PHASE_ERROR = 1e-7;

/** Where a tap's light comes on, or goes off. */
interface Edge {
  /** The tap's place in its cell. */
  readonly tap: number;
  readonly sign: 1 | -1;
  /** The share of the chip that is still to come. */
  readonly rest: number;
}

interface Cell {
  /** In the order in which the receiver draws their phases. */
  readonly taps: PulseTap[];
  /** In order of time. */
  readonly edges: Edge[];
}

/**
 * Under beat noise. A word's bits get the receiver's own phases, but for their last bits, so their bounds
 * are within about a millionth of the true level and next to none goes through the receiver itself.
 */
export class BeatReception extends TappedReception {
  private readonly ceiling = opticsOf(this.link).ceiling;
  private cells: Cell[] = [];
  /** The most by which those bits can move a level. */
  private slack = 0;
  /** By lane: where its phases lie, how many words of them are used, and the field at this instant. */
  private readonly places = new Int32Array(LANES);
  private readonly drawn = new Int32Array(LANES);
  private readonly real = new Float64Array(LANES);
  private readonly imaginary = new Float64Array(LANES);
  /** By lane, what the taps add to the wanted pulses' energy. */
  private readonly gain = new Float64Array(LANES);
  /** By tap of the cell in hand, then by lane: its field's two parts. */
  private fields = new Float64Array(0);

  override listen(wanted: Transmission, others: readonly Transmission[]): void {
    super.listen(wanted, others);
    this.cells = this.signal.map(() => ({ taps: [], edges: [] }));
    for (const tap of [...(this.own ?? []), ...this.others]) {
      if (tap.cover <= 0 || tap.power === 0) continue;
      const { taps, edges } = this.cells[tap.cell];
      const rest = 1 - Math.max(0, tap.start) / TICKS_PER_CHIP;
      edges.push({ tap: taps.length, sign: 1, rest });
      edges.push({ tap: taps.length, sign: -1, rest: rest - tap.cover });
      taps.push(tap);
    }
    this.slack = 0;
    for (const { taps, edges } of this.cells) {
      edges.sort((a, b) => b.rest - a.rest);
      // A field of at most 1 + A is out by at most A·error.
      const amplitudes = taps.reduce((total, { power }) => total + Math.sqrt(power), 0);
      this.slack += 2 * (1 + amplitudes) * amplitudes * PHASE_ERROR;
      const room = 2 * LANES * taps.length;
      if (room > this.fields.length) this.fields = new Float64Array(2 * room);
    }
  }

  /** |a + s|² lies between a² − 2a|s| and a² + 2a|s| + |s|². */
  boundStretch(first: number, end: number): void {
    const { cells, own, signal, zeroPower, ceiling, packetBits } = this;
    const perCell = this.detectors > 1;
    let high = perCell ? Infinity : 0;
    let low = high;
    for (let cell = 0; cell < cells.length; cell++) {
      let mean = 0;
      let peak = 0;
      for (const tap of cells[cell].taps) {
        const isWanted = tap.shift === 0 && tap.source === own?.[0].source;
        if (isWanted || !isHeard(tap, first, end, packetBits)) continue;
        peak += Math.sqrt(tap.power);
        mean += Math.sqrt(tap.power) * tap.cover;
      }
      const zero = signal[cell] * zeroPower + (2 * Math.sqrt(zeroPower) + peak) * mean;
      const most = Math.min(zero, ceiling);
      const least = Math.max(0, signal[cell] - 2 * mean);
      high = perCell ? Math.min(high, most) : high + most;
      low = perCell ? Math.min(low, least) : low + least;
    }
    this.high[0] = high;
    this.low[1] = low;
  }

  /** Without phases: a tap takes at most its cover from a 1, and a 0 is brightest with all taps in phase. */
  boundWordRoughly(first: number, data: number, lanes: number): void {
    const { cells, low, high, zeroPower } = this;
    // Slipped pulses make the wanted field a matter of phases too.
    low.fill(this.own ? -Infinity : this.detectors > 1 ? 1 : cells.length);
    high.fill(this.own ? Infinity : cells.length * zeroPower);
    if (this.own) return;
    this.loadTaps(first, lanes);
    const zeroField = Math.sqrt(zeroPower);
    for (const { taps } of cells) {
      for (let index = 0; index < taps.length; index++) {
        const { cover, start, power } = taps[index];
        const lit = this.litLanes(taps[index]);
        if (lit === 0) continue;
        addToLanes(low, lit & data, -cover);
        addToLanes(high, lit & ~data, cover * (power + 2 * zeroField * Math.sqrt(power)));
        for (let earlier = 0; earlier < index; earlier++) {
          const other = taps[earlier];
          const both = lit & ~data & this.litLanes(other);
          if (both === 0) continue;
          const overlap = Math.max(0, sharedCover(start, other.start));
          addToLanes(high, both, 2 * overlap * Math.sqrt(power * other.power));
        }
      }
    }
  }

  boundWord(first: number, data: number, lanes: number): void {
    const { cells, low, high, gain, slack, zeroPower } = this;
    const perCell = this.detectors > 1;
    this.loadTaps(first, lanes);
    // Wanted pulses that have slipped are among the taps.
    const [zero, one] = this.own ? [0, 0] : [zeroPower, 1];
    for (let rest = lanes; rest !== 0; rest &= rest - 1) {
      const lane = lowestLane(rest);
      this.places[lane] = wordAt(this.beatKey, first + lane);
      this.real[lane] = Math.sqrt((data >>> lane) & 1 ? one : zero);
      this.imaginary[lane] = this.drawn[lane] = gain[lane] = 0;
      low[lane] = Infinity;
    }
    for (const cell of cells) {
      this.drawFields(cell);
      if (this.ceiling < Infinity) this.addClipped(cell);
      else this.addBeats(cell);
      if (!perCell) continue;
      for (let rest = lanes; rest !== 0; rest &= rest - 1) {
        const lane = lowestLane(rest);
        low[lane] = Math.min(low[lane], gain[lane]);
        gain[lane] = 0;
      }
    }
    for (let rest = lanes; rest !== 0; rest &= rest - 1) {
      const lane = lowestLane(rest);
      const pulse = (data >>> lane) & 1 ? one : zero;
      const level = perCell ? pulse + low[lane] : cells.length * pulse + gain[lane];
      low[lane] = Math.max(0, level - slack);
      high[lane] = level + slack;
    }
  }

  private litLanes({ ones, zeros }: PulseTap): number {
    return this.zeroPower > 0 ? ones | zeros : ones;
  }

  private drawFields({ taps }: Cell): void {
    const { fields, places, drawn, beatKey } = this;
    for (let index = 0; index < taps.length; index++) {
      const tap = taps[index];
      const one = Math.sqrt(tap.power);
      const zero = Math.sqrt(tap.power * this.zeroPower);
      for (let rest = this.litLanes(tap); rest !== 0; rest &= rest - 1) {
        const lane = lowestLane(rest);
        const phase = keyedWord(beatKey, places[lane], drawn[lane]);
        drawn[lane] += WORDS_PER_UNIFORM;
        const amplitude = (tap.ones >>> lane) & 1 ? one : zero;
        writePhasor(fields, 2 * (LANES * index + lane), (phase >>> 0) / 2 ** 32, amplitude);
      }
    }
  }

  /** Unclipped, ∫|a + Σs|² − a² = Σ cover·(|s|² + 2a·Re s) + 2 Σ overlap·Re(s·s′*), over taps and their pairs. */
  private addBeats({ taps }: Cell): void {
    const { fields, real, gain } = this;
    for (let index = 0; index < taps.length; index++) {
      const { cover, start } = taps[index];
      const lit = this.litLanes(taps[index]);
      const own = 2 * LANES * index;
      for (let rest = lit; rest !== 0; rest &= rest - 1) {
        const lane = lowestLane(rest);
        const x = fields[own + 2 * lane];
        const y = fields[own + 2 * lane + 1];
        gain[lane] += cover * (x * (x + 2 * real[lane]) + y * y);
      }
      for (let earlier = 0; earlier < index; earlier++) {
        const both = lit & this.litLanes(taps[earlier]);
        if (both === 0) continue;
        const overlap = sharedCover(start, taps[earlier].start);
        if (overlap <= 0) continue;
        const other = 2 * LANES * earlier;
        for (let rest = both; rest !== 0; rest &= rest - 1) {
          const lane = lowestLane(rest);
          const at = 2 * lane;
          gain[lane] +=
            2 *
            overlap *
            (fields[own + at] * fields[other + at] + fields[own + at + 1] * fields[other + at + 1]);
        }
      }
    }
  }

  /** Each edge changes the intensity for the rest of the chip. After the last, only the wanted field is left. */
  private addClipped({ taps, edges }: Cell): void {
    const { fields, real, imaginary, gain, ceiling } = this;
    for (const { tap, sign, rest: share } of edges) {
      for (let rest = this.litLanes(taps[tap]); rest !== 0; rest &= rest - 1) {
        const lane = lowestLane(rest);
        const at = 2 * (LANES * tap + lane);
        const before = real[lane] * real[lane] + imaginary[lane] * imaginary[lane];
        const x = (real[lane] += sign * fields[at]);
        const y = (imaginary[lane] += sign * fields[at + 1]);
        const after = x * x + y * y;
        gain[lane] +=
          share * ((after < ceiling ? after : ceiling) - (before < ceiling ? before : ceiling));
      }
    }
  }
}

/** The share of a cell that two pulses with these starts both cover. */
function sharedCover(first: number, second: number): number {
  return 1 + (Math.min(0, first, second) - Math.max(0, first, second)) / TICKS_PER_CHIP;
}
