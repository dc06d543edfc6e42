const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * Where `cost` is least on [from, to]: a scan of `steps` steps, then a golden-section search around
 * the best. Of equal costs in the scan, the last wins.
 */
export function minimize(
  cost: (x: number) => number,
  from: number,
  to: number,
  steps = 32,
): number {
  const step = (to - from) / steps;
  let best = { x: from, cost: Infinity };
  for (let index = 0; index <= steps; index++) {
    const x = index === steps ? to : from + index * step;
    const value = cost(x);
    if (value <= best.cost) best = { x, cost: value };
  }
  const probe = (x: number): number => {
    const value = cost(x);
    if (value < best.cost) best = { x, cost: value };
    return value;
  };
  let low = Math.max(from, best.x - step);
  let high = Math.min(to, best.x + step);
  let left = probe(high - GOLDEN * (high - low));
  let right = probe(low + GOLDEN * (high - low));
  for (let round = 0; round < 16; round++) {
    if (left < right) {
      high = low + GOLDEN * (high - low);
      [left, right] = [probe(high - GOLDEN * (high - low)), left];
    } else {
      low = high - GOLDEN * (high - low);
      [left, right] = [right, probe(low + GOLDEN * (high - low))];
    }
  }
  return best.x;
}
