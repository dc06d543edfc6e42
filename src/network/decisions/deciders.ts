import { classLinks } from '../../channel/classes.js';
import {
  CLASSIC_RECEIVERS,
  DELAYS,
  DETECTOR_NOISE,
  PULSES,
  SPECTRA,
  UNEQUAL_POWERS,
  USER_CLASSES,
} from '../../channel/features.js';
import { linkKindOf } from '../../channel/kinds.js';
import type { Link, PhaseLink, PulseLink, SpectralLink } from '../../channel/link.js';
import { chooseSurely, type Method } from '../../channel/method.js';
import { receiversOf } from '../../channel/users.js';
import { BeatReception } from './beat-reception.js';
import { bulkDecider } from './bulk.js';
import { PhaseReception } from './phase-reception.js';
import { plainDecider } from './plain.js';
import { PulseReception } from './pulse-reception.js';
import { spectralDecider } from './spectral.js';
import type { Decider } from './transmission.js';

export interface DecidingMethod extends Method {
  build(link: Link, packetBits: number): Decider;
  /** Rough nanoseconds for one bit and one other sender. It sets the length of a replication. */
  bitCost(link: Link): number;
}

export const DECIDERS: readonly DecidingMethod[] = [
  {
    name: 'bounds on pulses',
    handles: [
      ...CLASSIC_RECEIVERS,
      ...PULSES,
      ...DELAYS,
      ...DETECTOR_NOISE,
      ...UNEQUAL_POWERS,
      ...USER_CLASSES,
      'beatNoise',
      'skew',
    ],
    build: (link: PulseLink, packetBits) =>
      bulkDecider(
        link,
        packetBits,
        (draws) => new (link.beatNoise ? BeatReception : PulseReception)(link, packetBits, draws),
      ),
    bitCost: ({ beatNoise }: PulseLink) => (beatNoise ? 8 : 1),
  },
  {
    name: 'bounds on fields',
    handles: ['phase', ...DELAYS, 'sigma', ...UNEQUAL_POWERS, ...USER_CLASSES, 'shared-carrier'],
    build: (link: PhaseLink, packetBits) =>
      bulkDecider(link, packetBits, (draws) => new PhaseReception(link, packetBits, draws)),
    bitCost: () => 1,
  },
  {
    name: 'bounds on thermal light',
    handles: [...SPECTRA, 'asynchronous', ...UNEQUAL_POWERS, 'class-powers'],
    build: spectralDecider,
    bitCost: ({ code: { bins, words } }: SpectralLink) =>
      20 + 4 * words[0].length + (15 * bins) / words.length,
  },
  {
    name: 'the plain model',
    handles: 'everything',
    build: plainDecider,
    bitCost: (link) => linkKindOf(link).interfererCost(link),
  },
];

/** Gives each packet to the quickest decider that serves its user's class. */
export function deciderFor(link: Link, packetBits: number): Decider {
  const byUser: Decider[] = [];
  for (const own of classLinks(link)) {
    const decide = chooseSurely(DECIDERS, own).build(own, packetBits);
    for (const user of receiversOf(own)) byUser[user] = decide;
  }
  return (wanted, others) => byUser[wanted.user](wanted, others);
}
