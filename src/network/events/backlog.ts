import { sum } from '../../math/sequences.js';

/** One user's packets, first in and first out, in bounded memory however many they are. */
export class Backlog {
  /** Whether it grew so long that some arrival times were not kept. */
  overflowed = false;
  private readonly arrivals: number[] = [];
  private untimed = 0;

  /** It holds at most `limit` packets, and the arrival times of the first `memory` of them. */
  constructor(
    private readonly limit: number,
    private readonly memory: number,
  ) {}

  get length(): number {
    return this.arrivals.length + this.untimed;
  }

  /** Whether a further packet would be dropped or merely counted, so that its time is no matter. */
  get countsOnly(): boolean {
    return this.arrivals.length >= Math.min(this.limit, this.memory);
  }

  ageAt(now: number): number {
    return sum(this.arrivals.map((arrival) => now - arrival));
  }

  /** Takes in as many of these packets as fit, and returns their number. */
  add(packets: number, now: number): number {
    const taken = Math.min(packets, this.limit - this.length);
    const timed = Math.min(taken, this.memory - this.arrivals.length);
    for (let packet = 0; packet < timed; packet++) this.arrivals.push(now);
    this.untimed += taken - timed;
    this.overflowed ||= this.untimed > 0;
    return taken;
  }

  /** Removes the oldest packet, and returns the time at which it arrived. */
  remove(now: number): number {
    if (this.untimed > 0) {
      this.untimed--;
      this.arrivals.push(now);
    }
    return this.arrivals.shift()!;
  }
}
