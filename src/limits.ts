/** Limits on input, far above real use, that keep a slip of the finger from exhausting memory. */
export const LIMITS = {
  /** Bytes in a scenario, code file or table of points. */
  fileBytes: 64 * 2 ** 20,
  /** Levels of lists and maps inside one another. */
  nesting: 32,
  users: 5000,
  wavelengths: 65_537,
  slots: 1_000_000,
  /** Pulses in one codeword of a simulated code. */
  weight: 1024,
  modes: 16_384,
  bins: 65_536,
  /** Pulses or phases in the words of one point's users, and in all the words that a run draws. */
  assigned: { point: 2 ** 23, run: 2 ** 25 },
  /** Points in one scenario, each repeat counted. */
  points: 100_000,
  /** Points in a run with `--trace`, each of which is drawn. */
  traces: 100,
} as const;
