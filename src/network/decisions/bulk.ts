import { ThresholdDecision } from '../../channel/decision/threshold.js';
import type { Link } from '../../channel/link.js';
import { TIE_TOLERANCE } from '../../channel/ties.js';
import { KeyedRandom, LARGEST_GAUSSIAN, PURPOSE } from './keyed-random.js';
import { wordAt } from '../../math/hash.js';
import { LANES, lanesInside, lowestLane, type Reception } from './reception.js';
import { dataFrom, type Decider, type Transmission } from './transmission.js';

/** A bound settles a bit only if it clears the threshold by more than this share of it. */
const ROUNDING = 1e-12;

/**
 * Finds the same errors as `plainDecider`, in three sieves. A stretch of the packet is passed over
 * when no data could spoil it. What is left is bounded 32 bits at a time, on the real data. Only a
 * bit whose bounds and noise straddle the threshold goes through the receiver itself.
 */
export function bulkDecider(
  link: Link,
  packetBits: number,
  receive: (draws: KeyedRandom) => Reception,
): Decider {
  const decider = new BulkDecider(link, packetBits, receive);
  return (wanted, others) => decider.decide(wanted, others);
}

class BulkDecider {
  private readonly detector: ThresholdDecision;
  private readonly reception: Reception;
  private readonly draws = new KeyedRandom();
  private readonly firesFrom: number;
  private readonly silentBelow: number;
  /** By lane, a bound on the noise in standard deviations. */
  private readonly noiseBound = new Float64Array(LANES);
  private noiseKey = 0;

  constructor(
    link: Link,
    private readonly packetBits: number,
    receive: (draws: KeyedRandom) => Reception,
  ) {
    this.detector = new ThresholdDecision(link);
    this.reception = receive(this.draws);
    const share = link.threshold / this.reception.detectors;
    const tolerance = this.detector.noisy ? 0 : TIE_TOLERANCE;
    this.firesFrom = share * (1 + ROUNDING) - tolerance;
    this.silentBelow = share * (1 - ROUNDING) - tolerance;
  }

  decide(wanted: Transmission, others: readonly Transmission[]): number[] {
    const wrong: number[] = [];
    this.noiseKey = wordAt(wanted.key, PURPOSE.noise);
    this.reception.listen(wanted, others);
    this.sift(wanted, 0, Math.ceil(this.packetBits / LANES), wrong);
    return wrong;
  }

  /** Halves a stretch of words until it is safe, or is one word. */
  private sift(wanted: Transmission, firstWord: number, endWord: number, wrong: number[]): void {
    const { reception } = this;
    const first = firstWord * LANES;
    reception.boundStretch(first, Math.min(endWord * LANES, this.packetBits));
    const zerosSafe = this.staysSilent(reception.high[0], LARGEST_GAUSSIAN);
    const onesSafe = this.fires(reception.low[1], LARGEST_GAUSSIAN);
    if (zerosSafe && onesSafe) return;
    if (endWord - firstWord > 1) {
      const middle = (firstWord + endWord) >> 1;
      this.sift(wanted, firstWord, middle, wrong);
      this.sift(wanted, middle, endWord, wrong);
      return;
    }
    const data = dataFrom(wanted, first);
    const unsafe = (zerosSafe ? 0 : ~data) | (onesSafe ? 0 : data);
    const lanes = unsafe & lanesInside(first, this.packetBits);
    let atRisk = this.detector.noisy ? this.siftByNoise(first, data, lanes) : lanes;
    if (atRisk !== 0 && reception.boundWordRoughly) {
      reception.boundWordRoughly(first, data, atRisk);
      atRisk = this.unsureLanes(data, atRisk);
    }
    if (atRisk !== 0) this.decideWord(first, data, atRisk, wrong);
  }

  /** Of these lanes, those whose own noise is strong enough to matter within the word's bounds. */
  private siftByNoise(first: number, data: number, lanes: number): number {
    const { high, low, detectors } = this.reception;
    const highestZero = high[0];
    const lowestOne = low[1];
    for (let rest = lanes; rest !== 0; rest &= rest - 1) {
      const lane = lowestLane(rest);
      this.noiseBound[lane] = this.draws.at(this.noiseKey, first + lane).deviationBound(detectors);
      high[lane] = highestZero;
      low[lane] = lowestOne;
    }
    return this.unsureLanes(data, lanes);
  }

  /** Of these lanes, those whose bounds leave room for an error. A branch on each bit would be misguessed. */
  private unsureLanes(data: number, lanes: number): number {
    const { high, low } = this.reception;
    let unsure = 0;
    for (let rest = lanes & data; rest !== 0; rest &= rest - 1) {
      const lane = lowestLane(rest);
      unsure |= +!this.fires(low[lane], this.noiseBound[lane]) << lane;
    }
    for (let rest = lanes & ~data; rest !== 0; rest &= rest - 1) {
      const lane = lowestLane(rest);
      unsure |= +!this.staysSilent(high[lane], this.noiseBound[lane]) << lane;
    }
    return unsure;
  }

  private decideWord(first: number, data: number, lanes: number, wrong: number[]): void {
    const { reception, detector, draws, noiseKey } = this;
    reception.boundWord(first, data, lanes);
    for (let rest = lanes; rest !== 0; rest &= rest - 1) {
      const lane = lowestLane(rest);
      const bit = (data >>> lane) & 1;
      const deviationBound = this.noiseBound[lane];
      let decided: number;
      if (this.staysSilent(reception.high[lane], deviationBound)) decided = 0;
      else if (this.fires(reception.low[lane], deviationBound)) decided = 1;
      else {
        const levels = reception.levelsAt(first, lane, bit);
        decided = detector.decide(levels, draws.at(noiseKey, first + lane));
      }
      if (decided !== bit) wrong.push(first + lane);
    }
  }

  /** Whether no level up to `high` fires, with noise of at most `deviationBound` standard deviations. */
  private staysSilent(high: number, deviationBound: number): boolean {
    return high + this.noiseAt(high, deviationBound) < this.silentBelow;
  }

  /** Shot noise grows only as the level's root, so if `low` fires then all levels above it do. */
  private fires(low: number, deviationBound: number): boolean {
    return low - this.noiseAt(low, deviationBound) >= this.firesFrom;
  }

  private noiseAt(level: number, deviationBound: number): number {
    return this.detector.noisy ? deviationBound * this.detector.sigmaAt(level) : 0;
  }
}
