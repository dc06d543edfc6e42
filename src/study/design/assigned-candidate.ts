import type { PulseLink } from '../../channel/link.js';
import { LIMITS } from '../../limits.js';
import { assignCodewords } from '../../scenario/assignment.js';
import { codesOf, type CodeDescription } from '../../scenario/code-source.js';
import { linkOf } from '../../scenario/point.js';
import type { CodeEntry } from '../../scenario/schema.js';
import type { Search } from './specification.js';
import { capacityOf } from './capacity.js';
import { screenedRate } from './screen.js';
import type { RankedCode } from './standings.js';

/** The scenario entry that names this code. */
export function entryOf(code: CodeDescription): CodeEntry {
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
  private readonly target: number;

  constructor(entry: CodeEntry, { specification, settings }: Search) {
    const [source] = codesOf(entry, 'code').codes;
    this.code = source.description;
    this.size = source.construction.size;
    this.target = specification.ber;
    const assigned: ReturnType<typeof assignCodewords>[] = [];
    this.linkFor = (users, draw = 0) => {
      const codeFor = (assigned[draw] ??= assignCodewords({ ...settings, source, draw }));
      return linkOf({ ...settings, code: this.code, users }, codeFor(users)) as PulseLink;
    };
  }

  /** null if it is shown to carry fewer than `least` users. */
  rank(least: number): RankedCode | null {
    const { code, size, target } = this;
    const most = Math.min(Number(size), LIMITS.users);
    const rateAt = (users: number): number | null => screenedRate(this.linkFor(users), target);
    const found = capacityOf(rateAt, { target, least, most });
    if (found === null) return null;
    const { users, rate, unresolved } = found;
    const full = users === Number(size) ? 'codewords' : 'user-limit';
    return {
      code,
      maxUsers: users,
      ber: rate,
      spectralEfficiency: users / (code.wavelengths! * code.slots!),
      limitedBy: users === most ? full : unresolved ? 'theory' : 'ber',
      otherDraws: null,
    };
  }
}
