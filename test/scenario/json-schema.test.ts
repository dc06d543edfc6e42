import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { z } from 'zod';
import { scenarioJsonSchema } from '../../src/scenario/schema.js';

const schema = scenarioJsonSchema();
// The validator knows no conditions, and they only say that `users` is needed.
const validator = z.fromJSONSchema({ ...schema, if: undefined, else: undefined });
const mistakesIn = (text) =>
  validator.safeParse({ codes: { family: 'P1' }, ...parse(text) }).error?.issues ?? [];

test("an editor passes the manual's ways to write a value, and every example", () => {
  const typed = [
    'users: 4:4:32',
    'users: [2, 4..6]',
    'noise: { bitRate: 10 Gb/s, powerDbm: -30:2:-20 dBm }',
    'stop: { trials: 1_000_000 }',
    'stop: { precision: 5% }',
    'beatNoise: yes',
    'noise: none',
    'codes: { family: p1 }',
  ];
  const folder = new URL('../../scenarios/', import.meta.url);
  const examples = fs
    .readdirSync(folder)
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => fs.readFileSync(new URL(name, folder), 'utf8'));
  expect([...typed, ...examples].filter((text) => mistakesIn(text).length > 0)).toEqual([]);
});

test.each(['users: many', 'users: 0', 'usres: 4', 'beatNoise: perhaps'])('it flags %s', (text) => {
  expect(mistakesIn(text)).not.toEqual([]);
});

test('it can complete the names of families', () => {
  expect(JSON.stringify(schema.properties.codes)).toMatch(/"enum":\["P1",[^\]]*"cubic"/);
});
