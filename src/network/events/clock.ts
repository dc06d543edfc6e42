import FlatQueue from 'flatqueue';

interface Scheduled {
  readonly action: () => void;
  readonly rank: number;
  readonly order: number;
}

/**
 * An event kernel on integer time. Events due at one time run by rank, lowest first, and then in
 * the order that they were scheduled. Those that they schedule for that same time follow them all.
 */
export class Clock {
  now = 0;
  /** Hears each time at which events have run. */
  onAdvance: ((now: number) => void) | null = null;
  private readonly heap = new FlatQueue<Scheduled>();
  private scheduled = 0;

  at(time: number, action: () => void, rank = 0): void {
    if (!Number.isInteger(time) || time < this.now) {
      throw new RangeError(`An event cannot be set for time ${time} at time ${this.now}.`);
    }
    this.heap.push({ action, rank, order: this.scheduled++ }, time);
  }

  /** Runs every event due at `end` or before it. */
  runUntil(end: number): void {
    const { heap } = this;
    while (heap.length > 0 && heap.peekValue()! <= end) {
      this.now = heap.peekValue()!;
      const due = [heap.pop()!];
      while (heap.peekValue() === this.now) due.push(heap.pop()!);
      // The heap keeps no order among equal times.
      if (due.length > 1) due.sort((a, b) => a.rank - b.rank || a.order - b.order);
      for (const { action } of due) action();
      this.onAdvance?.(this.now);
    }
    this.now = end;
  }
}
