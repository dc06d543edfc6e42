// People have published these numbers. A change to a random stream, a batch size or a formula shows here.
import { expect, test } from 'vitest';
import { fixture } from '../support/links.js';
import { runInline } from '../support/runs.js';
import { PINNED_SCENARIOS, pinnedPart } from './pinned-scenarios.js';

const SAVED = fixture('pinned-points.json');

test.each(Object.keys(PINNED_SCENARIOS))('the points of "%s" are the saved ones', async (name) => {
  const { points } = await runInline(PINNED_SCENARIOS[name]);
  expect(points.length).toBeGreaterThan(0);
  expect(points.map(pinnedPart)).toEqual(SAVED[name]);
});
