import type { Code } from './code.js';
import type { CodeInfo } from './info.js';
import type { CodeKind } from './kind.js';
import { phaseCodes } from './phase/kind.js';
import { pulseCodes } from './pulse-kind.js';
import { spectralCodes } from './spectral/kind.js';

export type Kind = Code['kind'];

export const CODE_KINDS: Readonly<Record<Kind, CodeKind>> = {
  pulse: pulseCodes,
  phase: phaseCodes,
  spectral: spectralCodes,
};

/** The kind of a code, a construction or a link. */
export function codeKindOf({ kind }: { readonly kind: Kind }): CodeKind {
  return CODE_KINDS[kind];
}

export function kindDescribedBy(info: CodeInfo): CodeKind {
  return Object.values(CODE_KINDS).find((kind) => kind.describes(info)) ?? pulseCodes;
}

/** How many words the code holds. */
export function sizeOf(code: Code): number {
  return codeKindOf(code).wordsOf(code).length;
}

export function chipsPerBit(code: Code): number {
  return codeKindOf(code).chipsPerBit(code);
}

/** The code cut down to its first `count` words. */
export function firstWords<Listed extends Code>(code: Listed, count: number): Listed {
  const kind = codeKindOf(code);
  return kind.withWords(code, kind.wordsOf(code).slice(0, count)) as Listed;
}
