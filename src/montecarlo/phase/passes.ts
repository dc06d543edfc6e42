// The phase kernel's memory, and the constants that it reads. See `kernels/phase.kernel.ts`.
import { lagrangeBasis } from '../../math/lagrange.js';
import { cos, pow, sin } from '../../math/portable.js';
import { range, sum } from '../../math/sequences.js';
import { Kernel, type KernelLoader } from '../wasm.js';

export const BLOCK_TRIALS = 2048;

/** Entries in each array: a block's trials, and the padding that vectors run into. */
export const ENTRIES = BLOCK_TRIALS + 8;

/** The bytes from one amplitude's series to the next: a scale and ten coefficients, as vectors. */
export const SERIES_BYTES = 11 * 16;

type Pass =
  | 'fillRandom'
  | 'listTrials'
  | 'snapToChips'
  | 'subtractJitter'
  | 'anglesFromPlaces'
  | 'lookUp'
  | 'addTurned';

const REGION_BYTES = {
  ones: 256 * 16,
  cut: 2 * 16,
  series: 2 * SERIES_BYTES,
  data: BLOCK_TRIALS / 8,
  wanted: 4 * ENTRIES,
  list: 2 * ENTRIES,
  places: 4 * ENTRIES,
  angles: 4 * ENTRIES,
  fields: 8 * ENTRIES,
  sums: 8 * ENTRIES,
};

/** Every argument of a pass is a number or an address. */
export type PhaseKernel = Kernel<
  Record<Pass, (...values: number[]) => number>,
  keyof typeof REGION_BYTES | 'tables'
>;

export interface KernelSettings {
  readonly tableBytes: number;
  /** The low bits of a place, which lie inside one piece of a table. */
  readonly shift: number;
  /** Those of a 0 and a 1. */
  readonly amplitudes: readonly number[];
}

export function startKernel(
  loadKernel: KernelLoader,
  { tableBytes, shift, amplitudes }: KernelSettings,
): PhaseKernel {
  const kernel: PhaseKernel = new Kernel(loadKernel('phase'), {
    ...REGION_BYTES,
    tables: tableBytes,
  });
  const { memory, address } = kernel;
  const ones = new Uint16Array(memory, address.ones);
  for (const byte of range(256)) {
    ones.set(
      range(8).filter((place) => (byte >> place) & 1),
      8 * byte,
    );
  }
  new Uint32Array(memory, address.cut, 4).fill(pow(2, shift) - 1);
  new Float32Array(memory, address.cut + 16, 4).fill(pow(2, -shift));
  const coefficients = [...evenSeries(cos), ...evenSeries((x) => sin(x) / x)];
  const series = amplitudes.flatMap((amplitude) => [
    Math.PI / 2 ** 32,
    ...coefficients.map((coefficient) => amplitude * coefficient),
  ]);
  new Float32Array(memory, address.series).set(
    series.flatMap((value) => range(4).map(() => value)),
  );
  return kernel;
}

/** An even function on [−π/2, π/2] as a quartic in x², through Chebyshev's points: good to 1e-7. */
function evenSeries(f: (x: number) => number): number[] {
  const squares = range(5).map((k) => ((Math.PI / 2) * cos((Math.PI * (k + 0.5)) / 10)) ** 2);
  return range(5).map((power) =>
    sum(squares.map((square) => f(Math.sqrt(square)) * lagrangeBasis(squares, square)[power])),
  );
}
