import {
  nominalThreshold,
  type Carrier,
  type Link,
  type Noise,
  type Offsets,
  type Receiver,
} from '../channel/link.js';
import type { Code } from '../codes/code.js';
import { trafficObstacle, type Traffic } from '../network/traffic.js';
import type { Assignment } from './assignment.js';
import type { CodeDescription } from './code-source.js';
import { isPhotodiode } from './physics.js';
import type { Method } from './schema.js';

/** One combination of a scenario's settings. What does not apply to its kind of code is null. */
export interface PointSettings {
  readonly code: CodeDescription;
  readonly users: number;
  readonly seed: number;
  readonly assignment: Assignment;
  readonly repeats: number;
  readonly offsets: Offsets;
  readonly receiver: Receiver | null;
  readonly requestedThreshold: 'nominal' | 'optimal' | number;
  readonly noise: Noise | null;
  readonly beatNoise: boolean;
  readonly powerSpreadDb: number;
  readonly extinctionDb: number | null;
  readonly carrier: Carrier | null;
  readonly traffic: Traffic | null;
  readonly requestedMethod: Method;
}

/** Why a combination cannot exist, and the scenario key most to blame. */
export interface Obstacle {
  readonly key: string;
  readonly reason: string;
}

/** The physical system of a point. An optimal threshold stands at nominal until it is found. */
export function linkOf(settings: PointSettings, code: Code): Link {
  const { users, noise, beatNoise, powerSpreadDb, extinctionDb, requestedThreshold } = settings;
  const offsets =
    typeof settings.offsets === 'object' && 'fixed' in settings.offsets
      ? { fixed: settings.offsets.fixed.slice(0, users) }
      : settings.offsets;
  const common = { offsets, threshold: 0, powerSpreadDb, extinctionDb };
  const link: Link =
    code.kind === 'pulse'
      ? {
          kind: 'pulse',
          code,
          ...common,
          noise,
          receiver: settings.receiver ?? 'correlator',
          beatNoise,
        }
      : {
          kind: 'phase',
          code,
          ...common,
          noise: isPhotodiode(noise) ? null : noise,
          carrier: settings.carrier ?? 'independent',
        };
  const threshold =
    typeof requestedThreshold === 'number' ? requestedThreshold : nominalThreshold(link);
  return { ...link, threshold };
}

/** `codeOf` is called only for a point that has its codewords. */
export function obstacleTo(settings: PointSettings, codeOf: () => Code): Obstacle | null {
  const obstacle =
    shortage(settings) ?? (settings.code.modes === null ? null : phaseMisfit(settings));
  const { traffic, requestedMethod } = settings;
  if (obstacle !== null || traffic === null) return obstacle;
  if (requestedMethod === 'importance' || requestedMethod === 'theory') {
    const reason = `the network is simulated packet by packet, so method ${requestedMethod} cannot serve it. Use auto or plain, or remove traffic.`;
    return { key: 'method', reason };
  }
  const reason = trafficObstacle(linkOf(settings, codeOf()), traffic);
  return reason === null ? null : { key: 'traffic', reason };
}

function shortage({ code, users, assignment, offsets }: PointSettings): Obstacle | null {
  const size = BigInt(code.size);
  if (typeof assignment === 'string') {
    if (users > size) {
      const reason = `${code.label} has only ${size} codeword${size === 1n ? '' : 's'}. Use that many users or fewer, or a larger code.`;
      return { key: 'users', reason };
    }
  } else {
    const { codewords } = assignment;
    if (users > codewords.length) {
      const reason = `the assignment lists only ${codewords.length} codewords. List one for each user.`;
      return { key: 'assignment', reason };
    }
    const highest = size - 1n;
    const beyond = codewords.find((index) => index > highest);
    if (beyond !== undefined) {
      const reason = `codeword ${beyond} of ${code.label} cannot be assigned. Use numbers from 0 to ${highest}.`;
      return { key: 'assignment', reason };
    }
  }
  if (typeof offsets === 'object' && 'fixed' in offsets && users > offsets.fixed.length) {
    return {
      key: 'offsets',
      reason: `fixed lists only ${offsets.fixed.length} offsets. List one for each user.`,
    };
  }
  return null;
}

function phaseMisfit({ receiver, noise, beatNoise, assignment }: PointSettings): Obstacle | null {
  if (receiver !== null) {
    const reason = `the ${receiver} receiver works on cells, and a phase code has none. Use correlator, or a pulse code.`;
    return { key: 'receiver', reason };
  }
  if (isPhotodiode(noise)) {
    const reason =
      'the photodiode model counts pulses, so it does not fit a phase code. Use noise: { sigma }.';
    return { key: 'noise', reason };
  }
  if (beatNoise) {
    return {
      key: 'beatNoise',
      reason: 'phase codes always add as fields, so their beating is included. Remove beatNoise.',
    };
  }
  if (assignment === 'least-interference') {
    const reason =
      'least-interference compares pulse overlaps, and a phase code has none. Use random, first or a list.';
    return { key: 'assignment', reason };
  }
  return null;
}
