import { gaussLegendre } from './quadrature.js';

/** The points and weights of a quadrature rule. */
export interface Rule {
  readonly nodes: number[];
  readonly weights: number[];
}

export const PANEL_NODES = 32;

/** One panel integrates a wave that turns through this many radians to full precision. */
export const PANEL_RADIANS = 50;

const PANEL = gaussLegendre(PANEL_NODES);

/** A Gauss–Legendre rule between each two of the rising `edges`, in panels no wider than `widest`. */
export function panelRule(edges: readonly number[], widest: number): Rule {
  const rule: Rule = { nodes: [], weights: [] };
  for (let edge = 1; edge < edges.length; edge++) {
    const length = edges[edge] - edges[edge - 1];
    const panels = Math.ceil(length / widest);
    for (let panel = 0; panel < panels; panel++) {
      PANEL.nodes.forEach((node, index) => {
        rule.nodes.push(edges[edge - 1] + ((panel + node) * length) / panels);
        rule.weights.push((PANEL.weights[index] * length) / panels);
      });
    }
  }
  return rule;
}
