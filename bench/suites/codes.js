import { buildCode } from '../../dist/codes/build.js';
import { construct } from '../../dist/codes/catalogue.js';
import { listCodes } from '../../dist/codes/survey.js';
import { verifyCode } from '../../dist/codes/verify/verify.js';
import { atMost, reported, runAlone, timeSideBySide } from '../measure.js';

/** For each family, a size of a few thousand and a size of over 10¹², on one grid. */
const DRAWS = [
  ['P1', { wavelengths: 64, slots: 67 }, [2, 8]],
  ['P5', { wavelengths: 64, slots: 63 }, [2, 8]],
  ['R1', { wavelengths: 64, slots: 65 }, [2, 8]],
  ['R2', { wavelengths: 65, slots: 63 }, [2, 8]],
];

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
  for (const [family, grid, [low, high]] of DRAWS) {
    const draw = (kappa) => () =>
      buildCode(construct(family, { ...grid, kappa }), { limit: 100, seed: 1 });
    const { small, vast } = await timeSideBySide({ small: draw(low), vast: draw(high) });
    // A codeword's cost may follow its polynomial's degree, but not the family's size.
    rows.push(
      reported(`${family}: size and 100 random codewords of over 10¹²`, 1000 * vast, ' ms'),
      atMost(`${family}: that time over a family 10¹⁰ times smaller`, vast / small, high / low),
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
