import { imageOf, type Plane, type Symmetry } from './symmetries.js';

/** A word as it grows, whose correlation with its own shifts and images is held to κ. */
export class GrowingWord {
  /** The word's cells, and then those of each image under the symmetry. */
  readonly orbit: number[][];
  steps = 0;
  /** Coincidences with each image at each shift. */
  private readonly hits: Uint16Array;
  private readonly counted: number[] = [];

  constructor(
    private readonly plane: Plane,
    private readonly kappa: number,
    private readonly symmetry: Symmetry,
  ) {
    this.orbit = Array.from({ length: symmetry.order }, () => []);
    this.hits = new Uint16Array(symmetry.order * plane.slots);
  }

  /** Adds the pulse, unless that would take a correlation past κ. */
  tryPulse(cell: number): boolean {
    const { orbit, plane } = this;
    const [word] = orbit;
    if (word.includes(cell)) return false;
    const [length, before] = [word.length, this.counted.length];
    let fits = true;
    for (let image = 0, moved = cell; fits && image < orbit.length; image++) {
      const cells = orbit[image];
      for (let at = 0; fits && at < length; at++) {
        fits = this.meet(image, cell, cells[at]) && this.meet(image, word[at], moved);
        this.steps += 2;
      }
      if (image > 0) fits &&= this.meet(image, cell, moved);
      cells.push(moved);
      moved = imageOf(moved, plane, this.symmetry);
      this.steps += 4;
    }
    if (!fits) this.rewind(length, before);
    return fits;
  }

  clear(): void {
    this.rewind(0, 0);
  }

  private rewind(length: number, counted: number): void {
    for (const cells of this.orbit) if (cells.length > length) cells.length = length;
    while (this.counted.length > counted) this.hits[this.counted.pop()!]--;
  }

  /** Counts the shift at which a pulse of an image lands on one of the word. */
  private meet(image: number, fixed: number, moved: number): boolean {
    const { slots } = this.plane;
    if (Math.floor(fixed / slots) !== Math.floor(moved / slots)) return true;
    const at = image * slots + (fixed < moved ? fixed - moved + slots : fixed - moved);
    this.counted.push(at);
    return ++this.hits[at] <= this.kappa;
  }
}
