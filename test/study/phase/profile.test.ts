import { expect, test } from 'vitest';
import { decodedField } from '../../../src/channel/phase/field.js';
import { profilePhaseCode } from '../../../src/study/phase/profile.js';
import { paperExamples, phaseSubject } from '../../../src/study/phase/subject.js';
import { PHASE_CASES } from '../../support/phase.js';
import { expectRelative } from '../../support/statistics.js';

test('the paper’s three examples have their peaks', () => {
  const peaks = paperExamples().map((subject) => profilePhaseCode(subject).peak.toFixed(3));
  expect(peaks).toEqual(['34.584', '13.494', '17.509']);
});

test.each(PHASE_CASES)('the peak is the reference’s for $name', ({ link, peak }) => {
  expectRelative(profilePhaseCode({ name: '', code: link.code }).peak, peak, 2e-4);
});

test('the curves and the peak are those of the plain field', () => {
  const subject = phaseSubject({ family: 'random-phase', modes: 9 });
  const { peak, peakDelay, gridPeak, pmepr, curves } = profilePhaseCode(subject, [5, 2]);
  const { sequences } = subject.code;
  const powerAt = (delay, other = 2) => {
    const { real, imaginary } = decodedField(sequences[5], sequences[other], delay);
    return real ** 2 + imaginary ** 2;
  };
  for (const { delay, power } of curves.interference) {
    expect(power).toBeCloseTo(powerAt(delay), 9);
    expect(power).toBeLessThanOrEqual(peak);
  }
  for (const { delay, power } of curves.laser) expect(power).toBeCloseTo(powerAt(delay, 5), 9);
  expect(curves.grid.map(({ delay }) => delay)).toEqual([-4, -3, -2, -1, 0, 1, 2, 3, 4]);
  expect(gridPeak).toBeCloseTo(Math.max(...curves.grid.map(({ delay }) => powerAt(delay))), 9);
  expect(pmepr).toBeCloseTo(powerAt(peakDelay) / 9, 9);
});
