import { orList } from '../suggest.js';
import { describeFeature, featuresOf, type Feature } from './features.js';
import type { Link } from './link.js';
import { isBuiltIn } from './pulse/optics.js';

/** A row in a table of methods: one way to find something out, and the links that it is right for. */
export interface Method {
  readonly name: string;
  /** `everything` is only for a method that knows nothing but the plain model. */
  readonly handles: readonly Feature[] | 'everything';
  /** What else it needs and this link lacks, such as "a weight of 32 or less"; null if nothing. */
  limit?(link: Link): string | null;
}

function unhandled({ handles }: Method, features: readonly Feature[]): Feature[] {
  return handles === 'everything' ? [] : features.filter((feature) => !handles.includes(feature));
}

export function handlesAll(method: Method, features: readonly Feature[]): boolean {
  return unhandled(method, features).length === 0;
}

export function serves(method: Method, link: Link): boolean {
  return handlesAll(method, featuresOf(link)) && !method.limit?.(link);
}

/** The first method in the table that serves the link. */
export function choose<Row extends Method>(table: readonly Row[], link: Link): Row | undefined {
  return table.find((method) => serves(method, link));
}

/** The same, for a table that ends in a method that handles everything. */
export function chooseSurely<Row extends Method>(table: readonly Row[], link: Link): Row {
  const method = choose(table, link);
  if (method === undefined) throw new Error(obstacleIn(table, link, 'method'));
  return method;
}

/** Why no method in the table serves the link. `what` names them, as in "exact method". */
export function obstacleIn(table: readonly Method[], link: Link, what: string): string {
  const features = featuresOf(link);
  const subject =
    features.find((feature) => isBuiltIn(feature) || feature === 'plugin-receiver') ?? link.kind;
  const [nearest, ...others] = table
    .filter((method) => handlesAll(method, [subject]))
    .sort((a, b) => unhandled(a, features).length - unhandled(b, features).length);
  const none = `there is no ${what} for ${describeFeature(subject)}`;
  if (nearest === undefined) return none;
  const lacking = unhandled(nearest, features);
  if (lacking.length > 0) {
    // Where another method takes those, it is their meeting with what that one lacks.
    const rival = others.find((method) => handlesAll(method, lacking));
    const clashing = rival ? unhandled(rival, features).slice(0, 1) : [];
    const together = clashing.map((feature) => `, together with ${describeFeature(feature)}`);
    return `${none} with ${orList(lacking.map(describeFeature))}${together.join('')}`;
  }
  return `the ${what} for ${describeFeature(subject)} needs ${nearest.limit?.(link)}`;
}
