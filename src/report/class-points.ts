import type { PointResult } from '../run/result.js';

/** A point as one class of its users sees it. `users` is still the count on the whole network. */
export interface ClassPoint extends PointResult {
  /** Absent for the mean over all users. */
  readonly className?: string;
  readonly classUsers?: number;
}

/** One for each class; none for a point without classes. */
export function classPoints(point: PointResult): ClassPoint[] {
  return (point.classes ?? []).map((own) => {
    const { threshold, ber, mai, theory, network, worstUser, spread, notes } = own;
    const findings = { threshold, ber, mai, theory, network, worstUser, spread, notes };
    const { requestedThreshold, symbolErrorRate, corrected, outage, outageCurve } = own;
    return {
      ...point,
      ...findings,
      requestedThreshold,
      ...{ symbolErrorRate, corrected, outage, outageCurve },
      // Q comes from the mean's rate.
      derived: point.derived && { ...point.derived, q: undefined },
      className: own.name,
      classUsers: own.users,
    };
  });
}

/** Each point, followed by its classes where it has several. */
export function withClassRows(points: readonly PointResult[]): ClassPoint[] {
  return points.flatMap((point) =>
    point.classes?.length === 1 ? classPoints(point) : [point, ...classPoints(point)],
  );
}
