import type { Construction } from './family.js';

/** A code's parameters and size. What does not apply is null; sizes are decimal strings. */
export interface CodeInfo {
  readonly family: string;
  readonly wavelengths: number | null;
  readonly slots: number | null;
  readonly weight: number | null;
  readonly kappa: number | null;
  readonly polarizations: number | null;
  readonly modes: number | null;
  readonly size: string;
  /** The tightest bound on the size that applies to this code. */
  readonly bound: string | null;
}

export function codeInfo(construction: Construction): CodeInfo {
  const pulse = construction.kind === 'pulse' ? construction : null;
  const isOppw = pulse?.constraints.includes('OPPW') ?? false;
  return {
    family: construction.family,
    wavelengths: pulse?.grid.wavelengths ?? null,
    slots: pulse?.grid.slots ?? null,
    weight: pulse?.weight ?? null,
    kappa: pulse?.kappa ?? null,
    polarizations: pulse?.grid.polarizations ?? null,
    modes: construction.kind === 'phase' ? construction.modes : null,
    size: String(construction.size),
    bound: isOppw && pulse?.kappa ? String(BigInt(pulse.grid.slots) ** BigInt(pulse.kappa)) : null,
  };
}
