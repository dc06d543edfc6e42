import { familyNamed } from '../../codes/catalogue.js';
import type { PhaseCode } from '../../codes/code.js';
import type { FamilyParameters } from '../../codes/family.js';
import { firstWords } from '../../codes/kinds.js';
import { checkParameters, PARAMETERS_OF } from '../../codes/parameters.js';
import { PHASE_FAMILIES } from '../../codes/phase/catalogue.js';
import type { PhaseUnit } from '../../codes/phase/units.js';
import { InputError } from '../../errors.js';

import { LIMITS } from '../../limits.js';
import { take } from '../../math/sequences.js';
import { NO_FILES, type CodeFileReader } from '../../scenario/parse.js';

const BENT_FAMILIES = ['cubic', 'chung-kumar'];

/** Phases held at once, over all sequences. */
const MOST_PHASES = 2 ** 24;

/** Where sequences come from: a family and its parameters, or a code file. */
export interface PhaseSource extends Pick<FamilyParameters, 'modes' | 'coefficients'> {
  readonly family?: string;
  readonly file?: string;
  /** What the file's numbers are; radians by default. */
  readonly unit?: PhaseUnit;
  /** Keeps this many sequences, from the first. By default all; for `random-phase`, K. */
  readonly users?: number;
  /** Without `users`, keeps no more than this many. */
  readonly atMost?: number;
}

/** Sequences to study, and what is claimed of them. */
export interface PhaseSubject {
  readonly name: string;
  readonly code: PhaseCode;
  /** That every pair's |Θ|² is K at every whole chip. */
  readonly bent: boolean;
  /** That no pair interferes at τ = 0, as with Walsh sequences. */
  readonly orthogonal: boolean;
  /** A larger relative of the code, to carry many users in its place. */
  readonly crowd?: PhaseSubject;
}

export function phaseSubject(source: PhaseSource, readCode = NO_FILES): PhaseSubject {
  const { family, file } = source;
  if (family !== undefined && file === undefined) return familySubject(family, source);
  if (file !== undefined && family === undefined) return fileSubject(file, source, readCode);
  throw new InputError('give either a phase family, such as cubic with 31 modes, or a code file.');
}

/** The pairs in the three figures of Omrani, Garg, Kumar, Elia and Bhambhani's paper. */
export function paperExamples(): PhaseSubject[] {
  const walsh = phaseSubject({ family: 'walsh', modes: 8 });
  const { sequences } = walsh.code;
  const cubicRows = [
    [2, 5, 3],
    [5, 4, 1],
  ];
  const chungKumarRows = [
    [1, 1, 1, 3, 5],
    [2, 1, 3, 5, 7],
  ];
  return [
    {
      ...walsh,
      code: { ...walsh.code, sequences: [sequences[0], [...sequences[4]].reverse()] },
      crowd: phaseSubject({ family: 'walsh', modes: 32 }),
    },
    {
      ...phaseSubject({ family: 'cubic', modes: 7, coefficients: cubicRows }),
      crowd: phaseSubject({ family: 'cubic', modes: 127 }),
    },
    {
      ...phaseSubject({ family: 'chung-kumar', modes: 9, coefficients: chungKumarRows }),
      crowd: phaseSubject({ family: 'chung-kumar', modes: 289 }),
    },
  ];
}

function familySubject(name: string, source: PhaseSource): PhaseSubject {
  const { modes, coefficients, users, atMost, unit } = source;
  if (unit !== undefined) {
    throw new InputError('only a phase file has a unit. Leave it out.', { key: 'unit' });
  }
  const family = familyNamed(name, PHASE_FAMILIES, 'this studies phase sequences');
  checkParameters(name, { modes }, PARAMETERS_OF.phase);
  const built = family.construct({ modes, coefficients });
  const size = Number(built.size);
  const count =
    users ?? Math.min(size, atMost ?? (built.family === 'random-phase' ? built.modes : size));
  checkCount(count, size, built.modes);
  return {
    name: `${built.family}, K=${built.modes}`,
    code: { kind: 'phase', modes: built.modes, sequences: take(built.list(), count) },
    bent: BENT_FAMILIES.includes(built.family),
    orthogonal: built.family === 'walsh',
  };
}

function fileSubject(file: string, source: PhaseSource, readCode: CodeFileReader): PhaseSubject {
  const { modes, coefficients, users, unit, atMost = Infinity } = source;
  if (coefficients !== undefined) {
    const problem = 'a code file takes no coefficients. Leave them out, or name a family.';
    throw new InputError(problem, { key: 'coefficients' });
  }
  const code = readCode(file, { modes, unit });
  if (code.kind !== 'phase') {
    const problem = `holds ${code.kind} codewords, not phase sequences. Measure it with "codes verify". If its 0 and 1 are phases, pass --unit bits.`;
    throw new InputError(problem, { file });
  }
  const count = users ?? Math.min(code.sequences.length, atMost);
  checkCount(count, code.sequences.length, code.modes);
  const name = `${file.split(/[\\/]/).at(-1)}, K=${code.modes}`;
  return { name, code: firstWords(code, count), bent: false, orthogonal: false };
}

function checkCount(count: number, size: number, modes: number): void {
  if (size < 2) throw new InputError('interference needs two sequences or more. Add another.');
  const most = Math.min(size, LIMITS.users, Math.floor(MOST_PHASES / modes));
  if (Number.isInteger(count) && count >= 2 && count <= most) return;
  const reason =
    count > size ? `the code has only ${size}` : `${count} is too ${count > most ? 'many' : 'few'}`;
  throw new InputError(`keep from 2 to ${most} sequences; ${reason}.`, { key: 'users' });
}
