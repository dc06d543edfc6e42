import { LIMITS } from '../../limits.js';
import { nearestAccepted } from '../../math/integers.js';
import { orList } from '../../suggest.js';
import { Conditions } from '../conditions.js';
import type { FamilyParameters } from '../family.js';

type Row = readonly number[];

/** Checks a phase family's parameters. */
export class PhaseConditions {
  private readonly need: Conditions;

  constructor(
    family: string,
    private readonly parameters: FamilyParameters,
  ) {
    this.need = new Conditions(family, parameters);
  }

  /** The number of modes, which `accepts` must pass. `rule` says what that asks for. */
  modes(accepts: (modes: number) => boolean, rule: string): number {
    const modes = this.need.required('modes');
    if (!accepts(modes)) {
      const nearest = nearestAccepted(modes, (near) => near <= LIMITS.modes && accepts(near));
      this.need.refuse('modes', `${rule}, not ${modes}. Try ${orList(nearest)}`);
    }
    return modes;
  }

  noCoefficients(): void {
    if (this.parameters.coefficients === undefined) return;
    this.need.refuse(
      'coefficients',
      'no coefficients. Leave them out, or use cubic or chung-kumar',
    );
  }

  /** The user's rows of coefficients, if any: whole numbers below `modes`. */
  rows(modes: number): readonly Row[] | undefined {
    const rows = this.parameters.coefficients;
    if (rows?.length === 0) {
      this.need.refuse('coefficients', 'a row of coefficients for each sequence. Add one');
    }
    rows?.forEach((row, index) => {
      const bad = row.find((value) => !Number.isInteger(value) || value < 0 || value >= modes);
      if (bad === undefined) return;
      this.refuseRow(index, `whole coefficients from 0 to ${modes - 1}`, `has ${bad}`);
    });
    return rows;
  }

  refuseRow(index: number, rule: string, fault: string): never {
    return this.need.refuse('coefficients', `${rule}, but row ${index + 1} ${fault}. Change it`);
  }
}
