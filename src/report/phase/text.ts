import type { PhaseProfile } from '../../study/phase/profile.js';
import type { PhaseValidation } from '../../study/phase/validate.js';
import { formatNumber, textTable } from '../text-table.js';

export function phaseProfileText(profile: PhaseProfile, width = Infinity): string {
  const { name, modes, pairs, pair, bounds } = profile;
  const figure = (value: number | null): string => formatNumber(value, 5);
  const where = `sequences ${pair.join(' and ')}, τ = ${Number(profile.peakDelay.toFixed(3))} chips`;
  const ratioBounds =
    bounds.peakRatioBelow === null
      ? 'no bound for K ≤ 3'
      : `below ${figure(bounds.peakRatioBelow)}; the worst of all sequences ` +
        `passes ${figure(bounds.worstPeakRatioAbove)}`;
  return textTable(
    [`${name}, ${pairs} ${pairs === 1 ? 'pair' : 'pairs'}`, 'value', ''],
    [
      ['peak |Θ|² on the grid', figure(profile.gridPeak), `at least K = ${bounds.gridPeakAtLeast}`],
      ['peak |Θ|² anywhere', figure(profile.peak), where],
      ['PMEPR', figure(profile.pmepr), 'peak / K'],
      ['√(peak / grid peak)', figure(profile.peakRatio), ratioBounds],
      ['peak of the laser’s pulse', figure(modes ** 2), 'K²'],
    ],
    width,
  );
}

export function phaseValidationText(
  { checks, findings }: PhaseValidation,
  width = Infinity,
): string {
  const table = textTable(
    ['code', 'claim', 'measure', 'measured', 'tolerance', 'holds'],
    checks.map(({ subject, claim, measure, measured, tolerance, holds }) => [
      subject,
      claim,
      measure,
      formatNumber(measured),
      `≤ ${formatNumber(tolerance)}`,
      holds ? 'yes' : 'NO',
    ]),
    width,
  );
  const failed = checks.filter(({ holds }) => !holds).length;
  const verdict =
    failed === 0
      ? `All ${checks.length} checks hold.`
      : `${failed} of ${checks.length} checks failed.`;
  const lines = findings.map(({ subject, text }) => `- ${subject}. ${text}`);
  return [table, '', 'Findings', ...lines, '', verdict].join('\n');
}
