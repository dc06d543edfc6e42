import { expect, test } from 'vitest';
import { listFamilies } from '../../src/codes/catalogue.js';
import { withFamily } from '../../src/playground/form/change-code.js';
import {
  boxText,
  boxValue,
  chosen,
  settingFields,
  withField,
} from '../../src/playground/form/fields.js';
import { valueAt, valuesOf, withValue } from '../../src/playground/form/yaml-edit.js';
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

test.each([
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
    const changed = withFamily(TEXT, 0, family);
    expect(plan(changed).points[0].settings.code.family).toBe(family);
    expect(plan(withFamily(changed, 0, 'P1')).points.length).toBeGreaterThan(0);
  },
);

test('each choice in each menu gives a scenario that runs, and shows as chosen', () => {
  const menus = settingFields(valuesOf(TEXT), ['pulse']).filter(({ choices }) => choices);
  expect(menus.length).toBeGreaterThan(4);
  for (const menu of menus) {
    for (const choice of menu.choices) {
      const changed = withField(TEXT, menu, choice.value);
      expect(plan(changed).points.length).toBeGreaterThan(0);
      expect(chosen(menu, valueAt(valuesOf(changed), menu.path))).toBe(choice);
    }
  }
});
