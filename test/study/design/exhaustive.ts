// The plain twin of the search: every code, every count of users, through the planner of `run`.
import { expect } from 'vitest';
import { admissibleCodes, construct, DESIGN_FAMILIES } from '../../../src/codes/catalogue.js';
import { range, sum } from '../../../src/math/sequences.js';
import { parseScenario } from '../../../src/scenario/parse.js';
import { planScenario } from '../../../src/scenario/plan.js';
import { linkOf } from '../../../src/scenario/point.js';
import { exactErrorRate } from '../../../src/theory/predict.js';

/** Every code with a codeword. `linkFor` gives its link at any count of users. */
export function everyCode({ wavelengths, slots, polarizations = 1 }, system = {}) {
  const codes = [];
  for (let across = 1; across <= wavelengths; across++) {
    for (let along = 1; along <= slots; along++) {
      const grid = { wavelengths: across, slots: along, polarizations };
      for (const { family, parameters } of admissibleCodes(grid, DESIGN_FAMILIES)) {
        const construction = construct(family, parameters);
        if (construction.size === 0n) continue;
        const scenario = parseScenario({ codes: [{ family, ...parameters }], users: 1, ...system });
        const [{ settings, assignments }] = planScenario(scenario).points;
        const linkFor = (users, draw = 0) =>
          linkOf({ ...settings, users }, assignments[draw].codeFor(users));
        codes.push({ code: settings.code, construction, linkFor });
      }
    }
  }
  return codes;
}

/** Every word of a code, without idle wavelengths. Shuffled, each is the least of all its shifts. */
function contents({ construction }, isShuffled) {
  const { slots, polarizations } = construction.grid;
  const words = [...construction.list()];
  const used = [...new Set(words.flat().map((pulse) => pulse.wavelength))].sort((a, b) => a - b);
  const spelt = (word, shift) =>
    word
      .map(({ polarization, wavelength, slot }) =>
        [polarization ^ (shift >= slots), used.indexOf(wavelength), (slot + shift) % slots].join(),
      )
      .sort()
      .join(' ');
  const shifts = range(isShuffled ? slots * polarizations : 1);
  const texts = words.map((word) => shifts.map((shift) => spelt(word, shift)).sort()[0]);
  return `${slots}: ${(isShuffled ? texts.sort() : texts).join('|')}`;
}

export function tryEverything({ wavelengths, slots, polarizations, ber: target, ...system }) {
  const isShuffled = system.assignment !== 'first';
  const repeats = isShuffled ? 21 : 1;
  const distinct = new Map();
  for (const one of everyCode({ wavelengths, slots, polarizations }, { ...system, repeats })) {
    const key = contents(one, isShuffled);
    if (distinct.has(key)) distinct.get(key).sameAs.push(one.code.label);
    else distinct.set(key, { ...one, sameAs: [] });
  }
  return [...distinct.values()].map(({ code, linkFor, sameAs }) => {
    let found = { code, maxUsers: 1, ber: 0 };
    for (let users = 2; users <= Number(code.size); users++) {
      const rateOn = (draw) =>
        exactErrorRate(linkFor(users, draw)) ?? expect.unreachable(`${code.label} has no rate`);
      const ber = rateOn(0);
      if (ber > target) break;
      const otherDraws = isShuffled
        ? { meanBer: sum(range(20).map((at) => rateOn(at + 1))) / 20 }
        : null;
      if (otherDraws?.meanBer > target) break;
      found = { code, maxUsers: users, ber, otherDraws, sameAs };
    }
    return found;
  });
}
