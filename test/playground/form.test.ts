import { expect, test } from 'vitest';
import { listFamilies } from '../../src/codes/catalogue.js';
import { withFamily } from '../../src/playground/form/change-code.js';
import { boxText, boxValue } from '../../src/playground/form/box.js';
import { chosen, groupsOf } from '../../src/playground/form/groups.js';
import { leftoversOf } from '../../src/playground/form/leftovers.js';
import { withSetting } from '../../src/playground/form/starts.js';
import { merged, valueAt, valuesOf, withValue } from '../../src/playground/form/yaml-edit.js';
import { formsAt, keyOf, keysOf, pathOf } from '../../src/scenario/reading/forms.js';
import { changedAt, numericKeys } from '../../src/scenario/keys/solved-key.js';
import { planOf } from '../../src/playground/read.js';

const TEXT = `# Mine
codes:
  - family: P1 # the first
    wavelengths: 7
    slots: 31
    kappa: [1, 2]
users: [9, 30]
offsets: chip-synchronous
receiver: [correlator, hard-limiter]
`;
const plan = (scenario) => planOf({ scenario, files: {} });
const groupsIn = (text) => groupsOf(valuesOf(text), ['pulse'], () => false);
/** The text, less whatever the change from `before` has left over. */
const mended = (scenario, before) =>
  leftoversOf({ scenario, files: {} }, before)?.scenario ?? scenario;

test.each([
  [['codes', 1], { family: 'P3' }, TEXT.replace('users', '  - { family: P3 }\nusers')],
  [['codes', 0, 'slots'], 13, TEXT.replace('31', '13')],
  [['codes', 0, 'family'], 'P3', TEXT.replace('P1', 'P3')],
  [['users'], { from: 2, to: 8, step: 2 }, TEXT.replace('[9, 30]', '{ from: 2, to: 8, step: 2 }')],
  [['offsets'], undefined, TEXT.replace('offsets: chip-synchronous\n', '')],
  [['noise', 'bitRate'], 1e9, `${TEXT}noise: { bitRate: 1e9 }\n`],
])('setting %j leaves the rest of the text alone', (path, value, edited) => {
  expect(withValue(TEXT, path, value)).toBe(edited);
});

test.each(['8', '4, 8, 12', '4 to 20 step 4', 'optimal', '1e9'])('a box keeps "%s"', (typed) => {
  expect(boxText(boxValue(typed))).toBe(typed);
});

test.each(['1,000', '0,5'])('"%s" is refused, and not read as two numbers', (typed) => {
  expect(() => plan(withValue(TEXT, ['threshold'], boxValue(typed)))).toThrow('threshold');
});

test.each(listFamilies().map(({ family }) => family))(
  'choosing %s gives a scenario that runs, and so does going back',
  (family) => {
    const changed = mended(withFamily(TEXT, 0, family), TEXT);
    expect(plan(changed).points[0].settings.code.family).toBe(family);
    expect(plan(mended(withFamily(changed, 0, 'P1'), changed)).points.length).toBeGreaterThan(0);
  },
);

test('each choice in each menu runs or asks for its own value, and shows as chosen', () => {
  const menus = groupsIn(TEXT)
    .at(-1)
    .fields.filter(({ choices }) => choices);
  expect(menus.length).toBeGreaterThan(4);
  for (const menu of menus) {
    for (const choice of menu.choices) {
      const changed = withSetting(TEXT, menu.path, choice.value);
      if (choice.value?.[choice.name] === null) expect(() => plan(changed)).toThrow(choice.name);
      else expect(plan(mended(changed, TEXT)).points.length).toBeGreaterThan(0);
      expect(chosen(menu, valueAt(valuesOf(changed), menu.path))).toBe(choice);
    }
  }
});

test('each setting that can be added starts as a scenario that runs', () => {
  for (const text of [TEXT, `${TEXT}noise: { powerDbm: -30, bitRate: 1e9 }\n`]) {
    const additions = groupsIn(text).flatMap(({ additions }) => additions);
    expect(additions.length).toBeGreaterThan(5);
    for (const { path, value } of additions) {
      const changed = mended(withSetting(text, path, value), text);
      expect(plan(changed).points.length, keyOf(path)).toBeGreaterThan(0);
    }
  }
});

test('each key of a scenario can be reached from the controls', () => {
  const kinds = ['pulse', 'phase', 'spectral'];
  const offered = (values) =>
    groupsOf(values, kinds, () => false)
      .flatMap(({ fields, spare, additions }) => [...fields, ...spare, ...additions])
      .map(({ path }) => keyOf(path).replace('[0]', ''));
  expect(['$schema', 'plugins', ...offered({})].sort()).toEqual(keysOf(formsAt([])).sort());
  for (const key of numericKeys()) {
    const outer = pathOf(key).slice(0, -1).join('.');
    expect(offered(outer ? changedAt({}, outer, () => ({})) : {})).toContain(key);
  }
});

test('a code is taken from a list with its own lines, and no others', () => {
  const two = withValue(TEXT, ['codes', 1], { family: 'P3' });
  expect(withValue(two, ['codes', 1], undefined)).toBe(TEXT);
  expect(withValue(two, ['codes', 0], undefined)).toBe(
    TEXT.replace(/- family[^]*2\]/, '- { family: P3 }'),
  );
});

test('one entry of a swept map is edited alone', () => {
  const text = `${TEXT}noise: [null, { sigma: 0.1 }, { sigma: 0.3 }]\n`;
  const [sigma] = groupsIn(text).at(-1).fields;
  expect(withSetting(text, sigma.path, 0.5)).toBe(text.replace('0.3', '0.5'));
});

test('two edits of one text are merged, and mine wins where they clash', () => {
  const theirs = TEXT.replace('P1', 'P3').replace('31', '8').replace('[9, 30]', '4');
  const mine = TEXT.replace('31', '13').replace('chip-', '');
  expect(merged(TEXT, theirs, mine)).toBe(mine.replace('P1', 'P3').replace('[9, 30]', '4'));
});

test("a mistake of the user's own is not offered for dropping", () => {
  const leftovers = (scenario) => leftoversOf({ scenario, files: {} }, TEXT);
  expect(leftovers(TEXT.replace('chip-', 'ship-'))).toBeUndefined();
  expect(leftovers(TEXT.replace('31', '32'))).toBeUndefined();
  expect(leftovers(withFamily(TEXT, 0, 'sac-mqc')).keys).toContain('offsets');
});
