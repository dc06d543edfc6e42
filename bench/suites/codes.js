import { buildCode } from '../../dist/codes/build.js';
import { construct } from '../../dist/codes/catalogue.js';
import { listCodes } from '../../dist/codes/survey.js';
import { verifyCode } from '../../dist/codes/verify/verify.js';
import { atMost, reported, runAlone, timeSideBySide } from '../measure.js';

/** At one weight and κ = 4: a grid with under 10⁵ codewords, and one with over 10¹². */
const DRAWS = [
  ['P1', { wavelengths: 15, slots: 17 }, { wavelengths: 15, slots: 4099 }],
  ['P5', { wavelengths: 16, slots: 15 }, { wavelengths: 4096, slots: 15 }],
  ['R1', { wavelengths: 15, slots: 17 }, { wavelengths: 15, slots: 4097 }],
  ['R2', { wavelengths: 17, slots: 15 }, { wavelengths: 4097, slots: 15 }],
];
const REPEATS = 20;

const VERIFIED = [
  ['P1', { wavelengths: 13, slots: 179, kappa: 2 }],
  ['P5', { wavelengths: 32, slots: 31, kappa: 3 }],
  ['ooc-1d', { slots: 180_001, weight: 3, kappa: 1 }],
];

export function verifyMany(family, parameters) {
  const found = verifyCode(
    buildCode(construct(family, parameters), { limit: 30_000 }),
    parameters.kappa,
  );
  if (found.size < 30_000 || found.violations.length > 0) throw new Error(`${family} is unsound.`);
}

export function listAll(wavelengths, slots) {
  return listCodes({ wavelengths, slots }).codes.length;
}

export default async function measure() {
  const rows = [];
  for (const [family, smallGrid, vastGrid] of DRAWS) {
    const draw = (grid) => () => {
      for (let seed = 0; seed < REPEATS; seed++)
        buildCode(construct(family, { ...grid, kappa: 4 }), { limit: 100, seed });
    };
    const { small, vast } = await timeSideBySide({ small: draw(smallGrid), vast: draw(vastGrid) });
    rows.push(
      reported(
        `${family}: size and 100 random codewords of over 10¹²`,
        (1000 * vast) / REPEATS,
        ' ms',
      ),
      atMost(`${family}: that time over the time for under 10⁵`, vast / small, 2),
    );
  }
  for (const [family, parameters] of VERIFIED) {
    const { seconds, megabytes } = runAlone(import.meta.url, 'verifyMany', family, parameters);
    const name = `build and verify 30,000 codewords of ${family}, κ=${parameters.kappa}`;
    rows.push(reported(name, seconds, ' s'), atMost(`${name}: memory`, megabytes, 500, ' MB'));
  }
  for (const [wavelengths, slots] of [
    [16, 17],
    [32, 101],
  ]) {
    const { value, seconds } = runAlone(import.meta.url, 'listAll', wavelengths, slots);
    rows.push(reported(`list the ${value} codes of ${wavelengths}×${slots}`, seconds, ' s'));
  }
  return rows;
}
