import { expect, test } from 'vitest';
import { loadKernel } from '../../../src/host/kernel-files.js';
import { validatePhaseModel } from '../../../src/host/library.js';
import { CLOSED_FORM } from '../../../src/study/phase/claim.js';
import { phaseSubject } from '../../../src/study/phase/subject.js';
import { validate as validateWith } from '../../../src/study/phase/validate.js';

const validate = (model, options) => validateWith(model, options, loadKernel);
const cubic = phaseSubject({ family: 'cubic', modes: 7, users: 2 });

async function failedClaims(subject, model) {
  const { holds, checks } = await validate(
    { ...CLOSED_FORM, ...model },
    {
      subjects: [subject],
      trials: 20_000,
    },
  );
  const failed = checks.filter((check) => !check.holds).map(({ claim }) => claim);
  expect(holds).toBe(failed.length === 0);
  return failed.join('\n');
}

/** The closed form, misreading each interferer. */
const misreading = (change) => ({
  output: (link, trial) =>
    CLOSED_FORM.output(link, { ...trial, interferers: trial.interferers.map(change) }),
});

test('the true model passes', async () => {
  expect(await failedClaims(cubic)).toBe('');
});

test.each([
  [
    'delays of the wrong sign',
    misreading((i) => ({ ...i, delay: -i.delay })),
    /waveform.*\n.*within/,
  ],
  ['no carrier phase', misreading((i) => ({ ...i, carrierPhase: 0 })), /^A waveform[^\n]*$/],
  ['too much light', misreading((i) => ({ ...i, laterPower: 1.01 * i.laterPower })), /adds K/],
  [
    'the Gaussian rate for the exact one',
    {
      theory: (link) => ({ ...CLOSED_FORM.theory(link), exact: CLOSED_FORM.theory(link).gaussian }),
    },
    /^Simulation meets exact[^\n]*$/,
  ],
])('a model with %s fails', async (_, model, claims) => {
  expect(await failedClaims(cubic, model)).toMatch(claims);
});

test('a family that is not what it claims to be fails', async () => {
  const gold = phaseSubject({ family: 'gold', modes: 7, users: 2 });
  expect(await failedClaims(gold)).toBe('');
  expect(await failedClaims({ ...gold, bent: true })).toMatch(/^Bent[^\n]*$/);
  expect(await failedClaims({ ...cubic, orthogonal: true })).toMatch(/no interference at τ = 0/);
});

test('a signal stops it', async () => {
  await expect(validatePhaseModel({ signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
});
