import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { designText } from '../../../src/report/design/text.js';
import { entryOf } from '../../../src/study/design/assigned-candidate.js';
import { designCodes } from '../../../src/study/design/design.js';
import { byMerit } from '../../../src/study/design/standings.js';
import { runInline } from '../../support/runs.js';
import { everyCode, tryEverything } from './exhaustive.js';

const figures = (codes) =>
  codes.map(({ code, maxUsers, ber, sameAs }) => [code.label, maxUsers, ber, sameAs]);
const size = ({ code }) => BigInt(code.size);
const SMALL = { wavelengths: 5, slots: 8 };
const TINY = { wavelengths: 4, slots: 6 };

describe('the pruned search against trying everything', () => {
  it.each([
    { wavelengths: 5, slots: 7, ber: 1e-4 },
    { wavelengths: 4, slots: 5, ber: 0.02, seed: 7 },
    { ...SMALL, ber: 1e-3, offsets: 'chip-synchronous', assignment: 'first' },
    { ...TINY, ber: 0.02, offsets: 'synchronous' },
    { ...TINY, ber: 2e-3, offsets: 'chip-synchronous', receiver: 'hard-limiter' },
    { ...TINY, slots: 3, ber: 0.02, offsets: 'synchronous', receiver: 'and', polarizations: 2 },
    { ...TINY, slots: 5, ber: 1e-4, polarizations: 2 },
    { wavelengths: 3, slots: 4, ber: 1e-2, assignment: 'least-interference' },
    { wavelengths: 1, slots: 13, ber: 1e-3, offsets: 'chip-synchronous', receiver: 'and' },
  ])('gives the same ranking and trade-off for %j', async (options) => {
    const all = tryEverything(options).sort(byMerit);
    for (const [subscribers, top] of [
      [1, 6],
      [20, 3],
    ]) {
      const fit = all.filter((one) => one.maxUsers >= 2 && size(one) >= subscribers);
      const beats = (a, b) =>
        a.maxUsers >= b.maxUsers &&
        size(a) >= size(b) &&
        (a.maxUsers > b.maxUsers || size(a) > size(b) || fit.indexOf(a) < fit.indexOf(b));
      const front = fit.filter((one) => !fit.some((other) => beats(other, one)));
      const found = await designCodes({ ...options, subscribers, top });
      if (subscribers === 1) expect(fit.length).toBeGreaterThan(0);
      expect(figures(found.ranking)).toEqual(figures(fit.slice(0, top)));
      expect(figures(found.tradeOff)).toEqual(figures(front));
      expect(found.searched.built).toBeLessThan(found.searched.codes);
    }
  });
});

describe('other draws', () => {
  const LUCKY = { wavelengths: 7, slots: 13, ber: 1e-9, subscribers: 300, maxKappa: 1, top: 1 };
  const BUSY = { ...LUCKY, ber: 1e-4 };

  it.each([{}, { receiver: 'and', offsets: 'chip-synchronous', seed: 4 }])(
    'are those of a run with repeats: %j',
    async (system) => {
      const [{ code, maxUsers, ber, otherDraws }] = (await designCodes({ ...BUSY, ...system }))
        .ranking;
      const scenario = { codes: [entryOf(code)], users: maxUsers, repeats: 21, method: 'theory' };
      const { points } = await runInline({ ...scenario, ...system });
      const [ranked, ...others] = points[0].draws.map(({ theory }) => theory.exact);
      const meeting = others.filter((rate) => rate <= BUSY.ber).length;
      expect([ber, otherDraws]).toMatchObject([ranked, { count: 20, meeting }]);
      expect(others.reduce((a, b) => a + b) / 20 / otherDraws.meanBer).toBeCloseTo(1, 9);
    },
  );

  it('keep a code from winning on one lucky draw', async () => {
    // With seed 1, shurong 7×13 meets 1e-9 on its own draw, and has a mean above 1e-5 on the others.
    const found = await designCodes({ ...LUCKY, top: 5 });
    for (const { ber, otherDraws } of [...found.ranking, ...found.tradeOff]) {
      expect(Math.max(ber, otherDraws.meanBer)).toBeLessThanOrEqual(LUCKY.ber);
    }
    expect(designText(found)).toMatch(/\d+\/20 meet/);
  });

  it('are null where nothing is drawn', async () => {
    const options = { ...SMALL, ber: 1e-9, families: ['P1'], top: 1 };
    const listed = await designCodes({ ...options, assignment: 'first' });
    expect(listed.ranking[0].otherDraws).toBeNull();
    expect(designText(listed)).not.toMatch(/other draws/);
  });
});

describe('designCodes', () => {
  it('lists a code once, whatever families give it, even where it is too large to list', async () => {
    const families = ['P1', 'CP1', 'carrier-hopping'];
    const found = await designCodes({ wavelengths: 6, slots: 13, ber: 1e-9, families, top: 2 });
    expect(found.ranking[0].sameAs).toEqual(['CP1 6×13 κ=1', 'carrier-hopping 6×13 κ=1']);
    expect(found.ranking[1].code.label).not.toMatch(/6×13 κ=1/);
    const { code, sameAs } = found.tradeOff.at(-1);
    expect([code.size, sameAs]).toEqual([String(13 ** 5), ['CP1 6×13 κ=5']]);
    expect(designText(found)).toContain('P1 6×13 κ=1  =  CP1 6×13 κ=1');
  });

  it('ranks by users, then by error rate, and says what limits each code', async () => {
    const { ranking } = await designCodes({ ...SMALL, ber: 0.01, top: 1000, assignment: 'first' });
    ranking.slice(1).forEach((next, index) => {
      const { maxUsers, ber } = ranking[index];
      expect(next.maxUsers).toBeLessThanOrEqual(maxUsers);
      if (next.maxUsers === maxUsers) expect(next.ber).toBeGreaterThanOrEqual(ber * (1 - 1e-9));
    });
    for (const { code, maxUsers, limitedBy, spectralEfficiency } of ranking) {
      expect(limitedBy).toBe(String(maxUsers) === code.size ? 'codewords' : 'ber');
      expect(spectralEfficiency * code.wavelengths * code.slots).toBeCloseTo(maxUsers, 9);
    }
  });

  it('counts a rate that equals the target as meeting it', async () => {
    const options = { ...SMALL, families: ['P1'], top: 1, assignment: 'first' };
    const [best] = (await designCodes({ ...options, ber: 1e-3 })).ranking;
    expect(best.ber).toBeGreaterThan(0);
    const { ranking } = await designCodes({ ...options, ber: best.ber });
    expect(ranking).toEqual([best]);
  });

  it('keeps to the families and the κ asked for', async () => {
    const options = { ...SMALL, ber: 0.01, families: ['p1', 'R1'], maxKappa: 2, top: 1000 };
    const { ranking } = await designCodes(options);
    expect(new Set(ranking.map(({ code }) => `${code.family} ${code.kappa}`))).toEqual(
      new Set(['P1 1', 'P1 2', 'R1 2']),
    );
  });

  it('names the largest code where none has enough codewords', async () => {
    const found = await designCodes({ ...SMALL, ber: 1e-3, subscribers: 1e9 });
    const largest = Math.max(...everyCode(SMALL).map(({ code }) => Number(code.size)));
    expect(found.ranking).toEqual([]);
    expect(found.nearestMiss.size).toBe(String(largest));
  });

  it('flags a code that theory cannot follow, rather than passing or failing it', async () => {
    const limiter = { receiver: 'hard-limiter', offsets: 'chip-synchronous' };
    const only = { families: ['yang-kwong-am'], subscribers: 29 };
    const found = await designCodes({ wavelengths: 29, slots: 28, ber: 1e-9, ...limiter, ...only });
    expect(found.unresolved.map(({ label }) => label)).toEqual(['yang-kwong-am 29×28 ω=28 κ=1']);
    expect(found.ranking[0]).toMatchObject({ maxUsers: 28, ber: 0, limitedBy: 'theory' });
  });

  it('reports progress, and stops when aborted', async () => {
    const controller = new AbortController();
    const onProgress = ({ codes }) => codes > 0 && controller.abort();
    const options = { wavelengths: 16, slots: 31, ber: 1e-9 };
    const found = await designCodes(options, { onProgress, signal: controller.signal });
    expect(found.complete).toBe(false);
    expect(found.searched.codes).toBeGreaterThan(0);
    expect(found.searched.codes).toBeLessThan(5000);
  });

  it.each([
    [{ ber: 0 }, /ber: 0 will not do/],
    [{ ber: 0.5 }, /guessing/],
    [{ ber: NaN }, /ber: NaN/],
    [{ slots: 2.5 }, /slots/],
    [{ slots: 1e6 }, /too many codes.*1024 or fewer/],
    [{ polarizations: 3 }, /1 or 2/],
    [{ subscribers: 0 }, /subscribers/],
    [{ seed: 0.5 }, /seed/],
    [{ families: ['random'] }, /random is a pulse family, but design ranks only .* Use P1/],
    [{ receiver: 'hardlimiter' }, /Did you mean hard-limiter/],
    [{ receiver: 'and' }, /and receiver with asynchronous.*chip-synchronous or synchronous/],
  ])('refuses %j', async (wrong, message) => {
    const refusal = designCodes({ ...SMALL, ber: 1e-3, ...wrong });
    await expect(refusal).rejects.toThrow(InputError);
    await expect(refusal).rejects.toThrow(message);
  });
});
