/** The coefficients, lowest first, of the polynomial that is 1 at `node` and 0 at the other nodes. */
export function lagrangeBasis(nodes: readonly number[], node: number): number[] {
  let basis = [1];
  for (const root of nodes.filter((other) => other !== node)) {
    basis = [...basis, 0].map(
      (coefficient, power, old) => ((old[power - 1] ?? 0) - root * coefficient) / (node - root),
    );
  }
  return basis;
}
