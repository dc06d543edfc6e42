// The plain twin of the search: every code, every count of users, through the planner of `run`.
import { admissibleCodes, construct, DESIGN_FAMILIES } from '../../../src/codes/catalogue.js';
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
        const linkFor = (users) => linkOf({ ...settings, users }, assignments[0].codeFor(users));
        codes.push({ code: settings.code, construction, linkFor });
      }
    }
  }
  return codes;
}

export function tryEverything({ wavelengths, slots, polarizations, ber: target, ...system }) {
  return everyCode({ wavelengths, slots, polarizations }, system).map(({ code, linkFor }) => {
    let found = { code, maxUsers: 1, ber: 0 };
    for (let users = 2; users <= Number(code.size); users++) {
      const ber = exactErrorRate(linkFor(users));
      if (ber === null) throw new Error(`${code.label} has no exact rate at ${users} users`);
      if (ber > target) break;
      found = { code, maxUsers: users, ber };
    }
    return found;
  });
}
