import type { PulseLink } from '../../channel/link.js';
import type { PulseConstruction } from '../../codes/family.js';
import { LIMITS } from '../../limits.js';
import { assignCodewords, isDrawn } from '../../scenario/points/assignment.js';
import { codesOf, type CodeDescription } from '../../scenario/points/code-source.js';
import { linkOf } from '../../scenario/point.js';
import type { CodeEntry } from '../../scenario/schema.js';
import type { Search } from './specification.js';
import { capacityOf, type RateAt } from './capacity.js';
import { tryOtherDraws, type OtherDraws } from './other-draws.js';
import type { Pause } from './pace.js';
import { namesOf } from './same-code.js';
import { screenedRate } from './screen.js';
import type { RankedCode } from './standings.js';

/** The scenario entry that names this code, which may be one of the user's `own`. */
export function entryOf(code: CodeDescription, own: readonly CodeEntry[] = []): CodeEntry {
  if (code.family === 'file') return own.find(({ label }) => label === code.label)!;
  const { family, wavelengths, slots, weight, kappa, polarizations } = code;
  const entry = { family, wavelengths, slots, weight, kappa };
  return (polarizations === 2 ? { ...entry, polarizations } : entry) as CodeEntry;
}

/** A code, with the very codewords that `run` would hand out. */
export class AssignedCandidate {
  readonly code: CodeDescription;
  readonly size: bigint;
  /** `draw` is which of a run's `repeats`, from 0. */
  readonly linkFor: (users: number, draw?: number) => PulseLink;
  private readonly construction: PulseConstruction;

  constructor(
    entry: CodeEntry,
    private readonly search: Search,
  ) {
    const { settings } = search;
    const [source] = codesOf(entry, 'code').codes;
    this.code = source.description;
    this.size = source.construction.size;
    this.construction = source.construction as PulseConstruction;
    const assigned: ReturnType<typeof assignCodewords>[] = [];
    this.linkFor = (users, draw = 0) => {
      const codeFor = (assigned[draw] ??= assignCodewords({ ...settings, source, draw }));
      return linkOf({ ...settings, code: this.code, users }, codeFor(users)) as PulseLink;
    };
  }

  /** As `screenedRate`. Each interferer brings κ pulses at most, and an error takes ω. */
  private rateOn(users: number, draw: number, target: number): number | null {
    const { weight, kappa } = this.construction;
    if ((users - 1) * (kappa ?? weight) < weight) return 0;
    return screenedRate(this.linkFor(users, draw), target);
  }

  /** null if it is shown to carry fewer than `least` users, or if another name stands for it. */
  async rank(least: number, pause: Pause): Promise<RankedCode | null> {
    const { code, size, search } = this;
    const { ber: target, assignment } = search.specification;
    const most = Math.min(Math.floor(Number(size) / search.wordsEach), LIMITS.users);
    const ownRate: RateAt = (users) => pause().then(() => this.rateOn(users, 0, target));
    const own = await capacityOf(ownRate, { target, least, most });
    if (own === null) return null;
    const [name, ...sameAs] =
      code.family === 'file' ? [code.label] : namesOf(this.construction, search);
    if (name !== code.label) return null;

    const draws = new Map<number, OtherDraws | null>();
    const meanRate: RateAt = async (users) => {
      draws.set(users, await tryOtherDraws(this.rateOn.bind(this, users), target, pause));
      return draws.get(users)?.meanBer ?? null;
    };
    const question = {
      target,
      least: Math.min(least, own.users),
      most: own.users,
      expectMost: true,
    };
    const steady = isDrawn(assignment) ? await capacityOf(meanRate, question) : own;
    if (steady === null) return null;

    const { users, unresolved } = steady.users < own.users ? steady : own;
    const full = users === Number(size) ? 'codewords' : 'user-limit';
    return {
      code,
      maxUsers: users,
      ber: users === own.users ? own.rate : (await ownRate(users))!,
      spectralEfficiency: users / (code.wavelengths! * code.slots!),
      limitedBy: users === most ? full : unresolved ? 'theory' : 'ber',
      otherDraws: draws.get(users) ?? null,
      sameAs,
    };
  }
}
