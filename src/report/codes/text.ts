import type { Optimality, SizeBounds } from '../../codes/bounds.js';
import type { DescribedCode } from '../../codes/build.js';
import type { MeasuredCorrelation } from '../../codes/kind.js';
import type { ConstructionMap } from '../../codes/survey.js';
import { describeCollision, type Collision, type Verification } from '../../codes/verify/verify.js';
import { NONE } from '../columns.js';
import { formatDigits, textTable } from '../text-table.js';
import { distinct, groupsOf } from '../sweep/entries.js';

/** A label and a value to a line, leaving out the values that do not apply. */
export function facts(rows: Record<string, string | number | null>): string {
  const known = Object.entries(rows).filter(([, value]) => value !== null);
  const width = Math.max(...known.map(([label]) => label.length));
  return known.map(([label, value]) => `${label.padEnd(width)}  ${value}`).join('\n');
}

/** A size that fits a column. */
export function shortSize(digits: string | null): string {
  return digits === null ? NONE : formatDigits(digits, { longest: 15, decimals: 3 });
}

/** Rounded down, so that only an optimal code can look like one. */
export function shareOfBound({ optimal, ratio }: Optimality): string {
  if (ratio === null) return NONE;
  if (optimal) return 'optimal';
  return ratio < 0.001
    ? 'under 0.1%'
    : `${(Math.min(Math.floor(ratio * 1000), 999) / 10).toFixed(1)}%`;
}

function boundFacts(code: Optimality, note = ''): Record<string, string | null> {
  return {
    bound: code.bound && `${code.bound} (${code.boundName}${note})`,
    'size over bound': code.bound && shareOfBound(code),
  };
}

export function measuredText({
  codewords,
  maxAutocorrelation,
  maxCrossCorrelation,
}: MeasuredCorrelation): string {
  return `autocorrelation ${maxAutocorrelation} and cross-correlation ${maxCrossCorrelation} among ${codewords} codewords`;
}

export function codeInfoText(code: DescribedCode): string {
  const { family, polarizations, wavelengths, slots, weight, kappa, modes, size } = code;
  return facts({
    family,
    polarizations: polarizations === 2 ? 2 : null,
    wavelengths,
    slots,
    bins: code.bins ?? null,
    weight,
    kappa,
    autocorrelation: code.maxAutocorrelation ?? null,
    'cross-correlation': code.maxCrossCorrelation ?? null,
    'cross-correlation in phase': code.maxInPhaseCorrelation ?? null,
    modes,
    constraints: code.constraints.join(', ') || null,
    size,
    ...boundFacts(code),
    measured: code.measured && measuredText(code.measured),
  });
}

function correlationText({ kappa, measured, ...code }: DescribedCode): string {
  if (measured)
    return `${Math.max(measured.maxAutocorrelation, measured.maxCrossCorrelation)} (measured)`;
  if (code.maxInPhaseCorrelation !== undefined) return `${code.maxInPhaseCorrelation} in phase`;
  if (code.maxCrossCorrelation === undefined) return String(kappa);
  return `auto ${code.maxAutocorrelation}, cross ${code.maxCrossCorrelation}`;
}

export function codeListText(codes: readonly DescribedCode[], width = Infinity): string {
  // Each "exactly one" constraint implies its "at most one" twin.
  const strictest = ({ constraints }: DescribedCode): string =>
    constraints.filter((name) => !constraints.some((other) => name === `AM-${other}`)).join(', ');
  return textTable(
    ['family', 'weight', 'kappa', 'size', 'bound', 'size/bound', 'constraints'],
    codes.map((code) => [
      code.family,
      String(code.weight),
      correlationText(code),
      shortSize(code.size),
      shortSize(code.bound),
      shareOfBound(code),
      strictest(code),
    ]),
    width,
  );
}

export function verificationText(found: Verification): string {
  const worst = (collision: Collision | null): string =>
    collision === null ? '0' : `${collision.correlation} (${describeCollision(collision)})`;
  const kappa = found.kappa ?? Math.max(found.maxAutocorrelation, found.maxCrossCorrelation);
  const measures = facts({
    polarizations: found.polarizations === 2 ? 2 : null,
    wavelengths: found.wavelengths,
    slots: found.slots,
    size: found.size,
    weight: found.weight ?? 'not constant',
    autocorrelation: worst(found.worstAutocorrelation),
    'cross-correlation': worst(found.worstCrossCorrelation),
    constraints: found.constraints.join(', ') || 'none',
    ...boundFacts(found, kappa === 0 && found.kappa === null ? ', for kappa 1' : ''),
  });
  const violations = found.violations.map((violation) => `  ${violation}`);
  return [measures, '', verdict(found, kappa), ...violations].join('\n');
}

function verdict({ violations, limits, kappa: given }: Verification, kappa: number): string {
  const holds = violations.length === 0;
  if (limits) {
    const wanted = [
      limits.auto !== null && `autocorrelation at most ${limits.auto}`,
      limits.cross !== null && `cross-correlation at most ${limits.cross}`,
    ];
    const code = `a code with ${wanted.filter(Boolean).join(' and ')}`;
    return holds ? `This is ${code}.` : `This is not ${code}:`;
  }
  return holds
    ? `This is an optical orthogonal code with kappa ${kappa}.`
    : `This is not an optical orthogonal code${given !== null ? ` with kappa ${kappa}` : ''}:`;
}

export function boundsText(bounds: SizeBounds, width = Infinity): string {
  return textTable(
    ['bound', 'size', 'applies to'],
    [
      ['Johnson', String(bounds.johnson), 'any code'],
      [
        'non-binary Johnson',
        String(bounds.nonbinaryJohnson),
        'AM-OPPW codewords, counting each shift',
      ],
      ['AM-OPPW', String(bounds.amOppw), 'codes with at most one pulse per wavelength'],
      ['OPPW', String(bounds.oppw ?? NONE), 'codes with one pulse on every wavelength'],
    ],
    width,
  );
}

export function mapLetters({ letters }: ConstructionMap, families: readonly string[]): string {
  return families.map((family) => letters[family]).join('');
}

export function mapLegend({ letters }: ConstructionMap): string[] {
  const entries = Object.entries(letters).map(([family, letter]) => `${letter} = ${family}`);
  const lines = [
    entries.slice(0, 9),
    entries.slice(9, 14),
    entries.slice(14, 22),
    entries.slice(22),
  ];
  return lines.filter((line) => line.length > 0).map((line) => line.join(', '));
}

export function mapText(map: ConstructionMap, width = Infinity): string {
  const columns = distinct(map.cells.map(({ wavelengths }) => String(wavelengths)));
  const rows = groupsOf(map.cells, ({ slots }) => slots).map((cells) => [
    String(cells[0].slots),
    ...cells.map(({ families }) => mapLetters(map, families) || '·'),
  ]);
  const table = textTable(['T \\ Λ', ...columns], rows, width);
  return [table, '', 'Λ wavelengths across, T slots down.', ...mapLegend(map)].join('\n');
}
