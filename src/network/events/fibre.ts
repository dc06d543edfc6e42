import type { Transmission } from '../decisions/transmission.js';

/** The shared star. Packets are equally long, so they end in the order that they start. */
export class Fibre {
  /** The packets on the fibre now. */
  senders = 0;
  /** Those packets, after the ended ones that may have overlapped them. */
  private readonly recent: Transmission[] = [];

  constructor(private readonly packetTicks: number) {}

  start(transmission: Transmission): void {
    this.recent.push(transmission);
    this.senders++;
  }

  /** Takes a packet off the fibre. What is returned holds until the next start or end. */
  end(transmission: Transmission): readonly Transmission[] {
    while (this.recent[0].start + this.packetTicks <= transmission.start) this.recent.shift();
    this.senders--;
    return this.recent;
  }
}
