import { IMPAIRMENT_ENTRIES } from '../../src/channel/impairments.js';
import { RECEIVERS } from '../../src/channel/pulse/optics.js';
import { Random } from '../../src/math/random.js';
import { crowdedCode, linkOf } from './links.js';
import { PHOTODIODE } from './reference.js';

const STRENGTHS = { beatNoise: true, powerSpreadDb: 4, extinctionDb: 9, skew: 0.4 };
const OFFSETS = [
  'asynchronous',
  'chip-synchronous',
  'synchronous',
  { jitter: 1.3 },
  { fixed: [0, 1, -1, 6] },
  { fixed: [0, 0.3, -1.5, 2.25] },
];
const NOISES = [null, { sigma: 0.2 }, { ...PHOTODIODE, powerDbm: -27 }];

/** Small, busy pulse links in which each impairment meets each receiver, and all the other features come up. */
export function variedPulseLinks() {
  const impairments = [
    ...IMPAIRMENT_ENTRIES.map(([key]) => ({ [key]: STRENGTHS[key] })),
    STRENGTHS,
    {},
  ];
  return impairments.flatMap((impaired, row) =>
    RECEIVERS.map((receiver, column) => {
      const turn = row * RECEIVERS.length + column;
      const settings = {
        receiver,
        offsets: OFFSETS[(turn + (row >> 1)) % 6],
        noise: NOISES[(row + column) % 3],
        threshold: 2.4,
        ...impaired,
      };
      const code = crowdedCode([3, 3, 3, 3], new Random('varied', turn), 1 + (turn % 2));
      return [JSON.stringify(settings), linkOf(code, settings)];
    }),
  );
}
