import { envelopeSweep, ROUNDING_PER_MODE } from '../../channel/phase/spectrum.js';
import { windowCells, type DelayWindow } from '../../channel/phase/window.js';
import type { ComplexArray, EvenPoints } from '../../math/chirp.js';
import { lagrangeBasis } from '../../math/lagrange.js';
import { gaussLegendre } from '../../math/quadrature.js';

/** Four complex coefficients. */
export const FLOATS_PER_PIECE = 8;

/** The table's envelope is within this many times K of the true one. */
export const INTERPOLATION_ERROR = 5e-5;

/** The pieces of a table: a quarter of a chip or less, or one for each delay that can occur. */
export function tablePieces(window: DelayWindow): EvenPoints {
  return windowCells(window, 4, 16);
}

/**
 * Gives a function that writes a spectrum's envelope to a table. Each piece is the cubic
 * through the piece's four Gauss points, whose error averages to nothing over the piece. Where
 * delays are discrete, it is a constant.
 */
export function tableWriter(
  modes: number,
  window: DelayWindow,
): (spectrum: ComplexArray, table: Float32Array) => void {
  const pieces = tablePieces(window);
  const nodes = window.continuous ? gaussLegendre(4).nodes : [0];
  const parts = nodes.map((node) => ({
    sweep: envelopeSweep(modes, { ...pieces, start: pieces.start + node * pieces.step }),
    basis: lagrangeBasis(nodes, node),
  }));
  const exact = new Float64Array(FLOATS_PER_PIECE * pieces.count);
  return (spectrum, table) => {
    exact.fill(0);
    for (const { sweep, basis } of parts) {
      const values = sweep(spectrum);
      for (let piece = 0; piece < pieces.count; piece++) {
        for (let power = 0; power < basis.length; power++) {
          const at = FLOATS_PER_PIECE * piece + 2 * power;
          exact[at] += basis[power] * values[2 * piece];
          exact[at + 1] += basis[power] * values[2 * piece + 1];
        }
      }
    }
    for (let at = 0; at < exact.length; at++) {
      table[at] = Math.abs(exact[at]) < ROUNDING_PER_MODE * modes ? 0 : exact[at];
    }
  };
}
