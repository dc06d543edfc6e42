import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BLANK, fromAddress, toAddress, VIEWS } from '../../src/playground/address.js';
import { planOf } from '../../src/playground/read.js';
import { heaviness } from '../../src/playground/weight.js';
import { SMALL_CODE } from '../support/runs.js';

const EXAMPLE = { scenario: 'users: 1', files: {} };
const text = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constant('a: &view=eye #%20+'));
const user = fc.nat(999);

test('an address holds the whole state', () => {
  const states = fc.record({
    scenario: text,
    files: fc.dictionary(text, text, { maxKeys: 2 }),
    chart: text,
    view: fc.constantFrom(...VIEWS),
    point: user.map((index) => index + 1),
    user: fc.option(user),
    error: fc.boolean(),
    delays: fc.dictionary(
      user.map(String),
      user.map((steps) => steps / 32),
      { maxKeys: 3 },
    ),
    pair: fc.option(fc.tuple(user, user)),
  });
  const survives = (state) => {
    const { hash } = new URL(toAddress(state), 'file:///page.html');
    expect(fromAddress(hash, EXAMPLE)).toEqual({ state, damaged: [] });
  };
  fc.assert(fc.property(states, survives), { seed: 1, numRuns: 50 });
});

test('a damaged part is named, and the rest is kept', () => {
  expect(fromAddress('#scenario=a%3A%201&point=-1&view=eye&files=%7B', EXAMPLE)).toEqual({
    state: { ...BLANK, scenario: 'a: 1', view: 'eye' },
    damaged: ['point', 'files'],
  });
  expect(fromAddress('#scenario=a%3', EXAMPLE)).toEqual({
    state: { ...BLANK, ...EXAMPLE },
    damaged: ['scenario'],
  });
});

test.each([
  [{}, /^null/],
  [{ stop: { trials: 1e12 } }, /1e12 bits/],
  [{ stop: { trials: 1e12 }, method: 'theory' }, /^null/],
  [{ seed: { from: 1, to: 600, step: 1 } }, /600 points/],
  [{ stop: { precision: 1e-4, maxTrials: 1e13 } }, /bits/],
  [
    { traffic: { access: 'aloha', load: 2, packetBits: 1000 }, stop: { packets: 1e8 } },
    /1e11 bits/,
  ],
])('whether %j is too heavy to start unasked', (settings, verdict) => {
  const scenario = JSON.stringify({ codes: [SMALL_CODE], users: 12, ...settings });
  expect(String(heaviness(planOf({ scenario, files: {} })))).toMatch(verdict);
});
