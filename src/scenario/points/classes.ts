// Deals a point's users out into classes, by the `classes` key or by the weights in a code file.
import { classLinks, classPower, withThresholds } from '../../channel/classes.js';
import { nominalThreshold } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import type { Code, Codeword } from '../../codes/code.js';
import { codeKindOf } from '../../codes/kinds.js';
import { thinned } from '../../codes/thinning.js';
import { range, sum } from '../../math/sequences.js';
import { classNames, type ClassSettings, type RequestedThreshold } from '../keys/class-settings.js';
import type { Obstacle, PointSettings } from '../point.js';

/** A class with its users. */
export interface DealtClass {
  readonly name: string;
  /** How many users it has, and which, numbered from 0. */
  readonly users: number;
  readonly members: readonly number[];
  /** null for codes that have none. */
  readonly weight: number | null;
  readonly powerDb: number;
  readonly requestedThreshold: RequestedThreshold;
}

function membersOf(classes: readonly ClassSettings[], users: number): number[][] {
  const undealt = range(users);
  return classes.map((own, place) =>
    undealt.splice(0, place < classes.length - 1 ? own.users : users),
  );
}

/** The users' codewords, each with its class's weight. */
export function withClassWeights(
  codewords: readonly Codeword[],
  classes: readonly ClassSettings[],
): Codeword[] {
  return membersOf(classes, codewords.length).flatMap((members, place) => {
    const own = members.map((user) => codewords[user]);
    const { weight } = classes[place];
    return weight === undefined ? own : thinned(own, weight);
  });
}

/** The classes that have users; null for a point without classes. `code` is the assigned one. */
export function dealClasses(settings: PointSettings, code: Code): DealtClass[] | null {
  const { users, requestedClasses: asked, requestedThreshold } = settings;
  if (asked === undefined && settings.code.weights === undefined) return null;
  const weights = codeKindOf(code).weightsOf?.(code);
  const groups: (ClassSettings & { members: number[] })[] = asked
    ? membersOf(asked, users).map((members, place) => ({ ...asked[place], members }))
    : (settings.code.weights ?? []).map((weight) => ({
        name: `weight ${weight}`,
        members: range(users).filter((user) => weights?.[user] === weight),
      }));
  const names = classNames(groups);
  return groups
    .map(({ members, powerDb = 0, threshold = requestedThreshold }, place) => ({
      name: names[place],
      users: members.length,
      members,
      weight: weights?.[members[0]] ?? settings.code.weight,
      powerDb,
      requestedThreshold: threshold,
    }))
    .filter((own) => own.users > 0);
}

/** The link with these classes. An optimal threshold stands at nominal until it is found. */
export function withClasses(plain: Link, dealt: readonly DealtClass[]): Link {
  const classes = dealt.map(({ members, powerDb }) => ({ users: members, powerDb, threshold: 0 }));
  const link = { ...plain, classes };
  const thresholds = classLinks(link).map((own, place) => {
    const asked = dealt[place].requestedThreshold;
    return typeof asked === 'number' ? asked / classPower(dealt[place]) : nominalThreshold(own);
  });
  return withThresholds(link, thresholds);
}

/** Why the point cannot have its classes, with the remedy; null if it can. */
export function classObstacle(settings: PointSettings, codeOf: () => Code): Obstacle | null {
  const asked = settings.requestedClasses;
  const reason = asked && (countProblem(settings, asked) ?? weightProblem(settings, asked, codeOf));
  if (reason) return { key: 'classes', reason };
  const problem = thresholdProblem(settings);
  return problem === null ? null : { key: 'threshold', reason: problem };
}

function countProblem({ users }: PointSettings, classes: readonly ClassSettings[]): string | null {
  const names = classNames(classes);
  const twice = names.find((name, place) => names.indexOf(name) < place);
  if (twice !== undefined) return `two classes are named ${twice}. Give each a name of its own.`;
  const last = classes.length - 1;
  const open = classes.findIndex((own) => own.users === undefined);
  if (open >= 0 && open < last) {
    return `${names[open]} does not say how many users it has, and only the last class takes the rest. Give it users, or put it last.`;
  }
  const stated = sum(classes.map((own) => own.users ?? 0));
  if (stated > users) {
    return `the classes have ${stated} users, and the point has only ${users}. Raise users, or make the classes smaller.`;
  }
  if (open < 0 && stated < users) {
    return `the classes have ${stated} users, and the point has ${users}. Remove users from ${names[last]}, so that it takes the rest.`;
  }
  return null;
}

function weightProblem(
  { code, users, assignment }: PointSettings,
  classes: readonly ClassSettings[],
  codeOf: () => Code,
): string | null {
  const names = classNames(classes);
  const thinnedAt = classes.findIndex(({ weight }) => weight !== undefined);
  if (thinnedAt >= 0 && code.slots === null) {
    return `${names[thinnedAt]} has a weight, and ${code.label} has no pulses to drop. Remove weight, and tell the classes apart by powerDb.`;
  }
  const heavy = classes.findIndex(({ weight = 0 }) => weight > (code.weight ?? 0));
  if (heavy >= 0) {
    return `${names[heavy]} has weight ${classes[heavy].weight}, but a class can only drop pulses, and ${code.label} has ${code.weight}. Lower its weight, or use a heavier code.`;
  }
  if (code.weights === undefined) return null;
  const remedy =
    'Remove classes, to get one class for each weight, or list the words class by class and use assignment: first.';
  if (assignment === 'random' || assignment === 'least-interference') {
    return `${code.label} has mixed weights, so a ${assignment} assignment would mix them in each class. ${remedy}`;
  }
  const assigned = codeOf();
  const weights = codeKindOf(assigned).weightsOf?.(assigned) ?? [];
  const mixed = membersOf(classes, users).findIndex((members, place) =>
    members.some((user) => weights[user] !== (classes[place].weight ?? weights[members[0]])),
  );
  return mixed < 0 ? null : `the words of ${names[mixed]} do not all have its weight. ${remedy}`;
}

function thresholdProblem(settings: PointSettings): string | null {
  const { code, requestedClasses: classes, requestedThreshold } = settings;
  const sharing = classes?.filter(({ threshold }) => threshold === undefined);
  if (sharing?.length === 0 && requestedThreshold !== 'nominal') {
    return 'every class has a threshold of its own, so this one would change nothing. Remove it.';
  }
  if (typeof requestedThreshold !== 'number') return null;
  const sorts = sharing?.map(({ weight = code.weight, powerDb = 0 }) => `${weight} ${powerDb}`);
  const unlike = new Set(sorts).size > 1 || (code.weights !== undefined && sorts?.length !== 1);
  if (!unlike) return null;
  return `one threshold of ${requestedThreshold} cannot suit users who differ in weight or power. Use nominal or optimal, or give each class a threshold of its own under classes.`;
}
