import type { PhaseLink } from '../../channel/link.js';
import { PairClasses } from '../../channel/phase/pairs.js';
import { envelopeAt, pairSpectrum } from '../../channel/phase/spectrum.js';
import { delayWindow, fixedDelay, type DelayWindow } from '../../channel/phase/window.js';
import { bitPower, spreadOf } from '../../channel/path/power.js';
import { mod } from '../../math/integers.js';
import { log2 } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import type { KernelLoader } from '../wasm.js';
import { FLOATS_PER_PIECE, tablePieces, tableWriter } from './envelope-table.js';
import { ENTRIES, SERIES_BYTES, startKernel, type PhaseKernel } from './passes.js';

/** Memory for tables. Pairs beyond it are summed mode by mode, which is slower and as right. */
const TABLE_BYTES = 128 * 2 ** 20;
const MOST_TABLES = 2 ** 18;
/** With more modes a table takes milliseconds to write, which a block of few trials does not repay. */
export const MANY_MODES = 512;
const FEW_TRIALS = 64;

const TURN = 2 ** 32;

/** The interfering field in a block of one receiver's trials, built up an interferer at a time. */
export class FieldBlock {
  /** Each trial's field: its real part, then its imaginary part. */
  readonly sums: Float32Array;
  /** For the light last added: its trials, their places in the delay window, and their angles. */
  readonly list: Uint16Array;
  readonly places: Uint32Array;
  readonly angles: Uint32Array;
  readonly window: DelayWindow;
  readonly chipsPerPlace: number;

  private readonly fields: Float32Array;
  private readonly kernel: PhaseKernel;
  private readonly classes: PairClasses;
  private readonly writeTable: ReturnType<typeof tableWriter>;
  private readonly isWritten: Uint8Array;
  private readonly tableFloats: number;
  private readonly shift: number;
  private trials = 0;

  constructor(
    private readonly link: PhaseLink,
    loadKernel: KernelLoader,
    tableBytes = TABLE_BYTES,
  ) {
    this.window = delayWindow(link);
    const pieces = tablePieces(this.window).count;
    this.chipsPerPlace = this.window.continuous ? this.window.span / TURN : 1;
    this.shift = this.window.continuous ? 32 - log2(pieces) : 0;
    this.tableFloats = FLOATS_PER_PIECE * pieces;
    const room = Math.min(MOST_TABLES, Math.floor(tableBytes / (4 * this.tableFloats)));
    // Writing a table takes several times its own memory, so a huge one is not worth having.
    this.classes = new PairClasses(link, room >= 16 ? room : 0);
    this.isWritten = new Uint8Array(this.classes.count);
    this.writeTable = room >= 16 ? tableWriter(link.code.modes, this.window) : () => {};

    this.kernel = startKernel(loadKernel, {
      tableBytes: 4 * this.tableFloats * this.classes.count,
      shift: this.shift,
      amplitudes: [0, 1].map((bit) => Math.sqrt(bitPower(link, bit))),
    });
    const { memory, address } = this.kernel;
    this.list = new Uint16Array(memory, address.list, ENTRIES);
    this.places = new Uint32Array(memory, address.places, ENTRIES);
    this.angles = new Uint32Array(memory, address.angles, ENTRIES);
    this.fields = new Float32Array(memory, address.fields, 2 * ENTRIES);
    this.sums = new Float32Array(memory, address.sums, 2 * ENTRIES);
  }

  /** Starts a block of dark trials, each with its own jitter for the wanted user. */
  begin(trials: number, random: Random): void {
    const { exports: passes, address } = this.kernel;
    this.trials = trials;
    this.kernel.seed(random);
    this.sums.fill(0, 0, 2 * trials);
    if (this.window.kind === 'jitter') passes.fillRandom(address.wanted, 4 * trials);
  }

  /** Draws the next interferer's data bit in every trial. */
  drawData(): void {
    this.kernel.exports.fillRandom(this.kernel.address.data, (this.trials + 7) >> 3);
  }

  /** Adds `other`'s light in the trials where its data is `bit`, and returns their number. */
  addLight(user: number, other: number, bit: 0 | 1, random: Random): number {
    const { exports: passes, address } = this.kernel;
    const count = passes.listTrials(address.data, this.trials, bit, address.ones, address.list);
    if (count === 0) return 0;
    this.drawPlaces(count);
    this.drawAngles(user, other, count);
    this.findEnvelopes(user, other, count);
    if (!spreadOf(this.link).isNone) this.spreadPowers(count, random);
    const series = address.series + bit * SERIES_BYTES;
    passes.addTurned(address.sums, address.fields, address.angles, address.list, count, series);
    return count;
  }

  private drawPlaces(count: number): void {
    const { exports: passes, address } = this.kernel;
    const { kind, span } = this.window;
    if (kind === 'fixed') return;
    passes.fillRandom(address.places, 4 * count);
    if (kind === 'chips') passes.snapToChips(address.places, count, span);
    if (kind === 'jitter') {
      passes.subtractJitter(address.places, count, address.list, address.wanted);
    }
  }

  private drawAngles(user: number, other: number, count: number): void {
    const { exports: passes, address } = this.kernel;
    const { carrier, code } = this.link;
    if (carrier === 'independent') {
      passes.fillRandom(address.angles, 4 * count);
      return;
    }
    // The angle also restores the middle mode's turning, which the envelope leaves out.
    const turnsPerChip = -(carrier.ratio + (code.modes - 1) / 2) / code.modes;
    const fixedTurns = (-carrier.ratio * fixedDelay(this.link, user, other)) / code.modes;
    const base = TURN * mod(fixedTurns + turnsPerChip * this.window.start, 1);
    const rate = TURN * turnsPerChip * this.chipsPerPlace;
    const whole = Math.floor(rate);
    passes.anglesFromPlaces(address.angles, address.places, count, base, whole, rate - whole);
  }

  private findEnvelopes(user: number, other: number, count: number): void {
    const { exports: passes, address, memory } = this.kernel;
    const index = this.classes.classOf(user, other);
    const isBrief = this.trials < FEW_TRIALS && this.link.code.modes > MANY_MODES;
    if (index < 0 || isBrief) return this.sumModes(user, other, count);
    const table = address.tables + 4 * this.tableFloats * index;
    if (!this.isWritten[index]) {
      const floats = new Float32Array(memory, table, this.tableFloats);
      this.writeTable(this.classes.spectrum(index), floats);
      this.isWritten[index] = 1;
    }
    passes.lookUp(address.fields, address.places, count, table, this.shift, address.cut);
  }

  private sumModes(user: number, other: number, count: number): void {
    const { sequences } = this.link.code;
    const delay = fixedDelay(this.link, user, other);
    const spectrum = pairSpectrum(sequences[user], sequences[other], delay);
    for (let at = 0; at < count; at++) {
      const field = envelopeAt(spectrum, this.window.start + this.places[at] * this.chipsPerPlace);
      this.fields[2 * at] = field.real;
      this.fields[2 * at + 1] = field.imaginary;
    }
  }

  private spreadPowers(count: number, random: Random): void {
    for (let at = 0; at < count; at++) {
      const amplitude = spreadOf(this.link).amplitudeAt(random.uniform());
      this.fields[2 * at] *= amplitude;
      this.fields[2 * at + 1] *= amplitude;
    }
  }
}
