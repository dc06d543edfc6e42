import type { Impairments } from '../channel/impairments.js';
import { keyingOf, type KeyingSetting } from '../channel/keying/keying.js';
import { LINK_KINDS, linkKindOf, nominalThreshold } from '../channel/kinds.js';
import type { Carrier, Link, Offsets } from '../channel/link.js';
import type { Fading } from '../channel/path/fading.js';
import type { ReceiverChoice } from '../channel/pulse/optics.js';
import type { Detection } from '../channel/spectral/decoder.js';
import type { Code } from '../codes/code.js';
import { codeKindOf, kindDescribedBy } from '../codes/kinds.js';
import type { Correction } from '../correction/block-code.js';
import { range } from '../math/sequences.js';
import { trafficObstacle } from '../network/obstacles.js';
import { withCorrection, type Traffic } from '../network/traffic.js';
import { orList } from '../suggest.js';
import type { Assignment } from './points/assignment.js';
import type { ClassSettings, RequestedThreshold } from './keys/class-settings.js';
import { classObstacle, dealClasses, withClasses, type DealtClass } from './points/classes.js';
import type { CodeDescription } from './points/code-source.js';
import { correctionObstacle } from './keys/correction.js';
import { photonsPerPulse, wavelengthOf, type Derived } from './points/derived.js';
import { linkFading } from './keys/fading.js';
import type { Fibre } from './keys/fibre.js';
import type { FreeSpace } from './keys/free-space.js';
import { hardwareObstacle } from './points/hardware.js';
import { keyingObstacle } from './keys/keying.js';
import { isPowered, linkNoise, type NoiseSetting } from './keys/noise.js';
import { linkSettings, SETTING_ENTRIES, takes, type RequestedMethod } from './keys/settings.js';

/** One combination of a scenario's settings. What does not apply to its kind of code is null. */
export interface PointSettings extends Impairments {
  readonly code: CodeDescription;
  readonly users: number;
  readonly seed: number;
  readonly assignment: Assignment;
  readonly repeats: number;
  readonly offsets: Offsets;
  readonly receiver: ReceiverChoice | null;
  readonly requestedThreshold: RequestedThreshold;
  readonly noise: NoiseSetting | null;
  /** It has set `noise.powerDbm` and `skew`. */
  readonly fibre?: Fibre;
  /** It has set `noise.powerDbm`. */
  readonly freeSpace?: FreeSpace;
  readonly wavelengthNm?: number;
  /** Absent for on-off keying. */
  readonly keying?: KeyingSetting;
  readonly activity?: number;
  readonly fading?: Fading;
  /** The hashes of the plug-ins that hold its receiver and its fading. */
  readonly plugins?: readonly string[];
  /** Version 0.2 saved it only with a photodiode. */
  readonly derived?: Derived;
  readonly carrier: Carrier | null;
  /** These two are only for spectral-amplitude codes. */
  readonly detection?: Detection;
  readonly sourceWidthGHz?: number;
  readonly requestedClasses?: readonly ClassSettings[];
  /** These two are no part of the link, so the raw rate does not depend on them. */
  readonly correction?: Correction;
  readonly outageBer?: number;
  readonly traffic: Traffic | null;
  readonly requestedMethod: RequestedMethod;
}

/** Why a combination cannot exist, and the scenario key most to blame. */
export interface Obstacle {
  readonly key: string;
  readonly reason: string;
}

/**
 * The physical system of a point. An optimal threshold stands at nominal until it is found. All but
 * a network must take it through `classLinks`, as it may have classes.
 */
export function linkOf(settings: PointSettings, code: Code): Link {
  const { users, offsets, noise, fading, derived, requestedThreshold } = settings;
  const hasFixed = typeof offsets === 'object' && 'fixed' in offsets;
  const values: Record<string, unknown> = {
    ...settings,
    offsets: hasFixed ? { fixed: offsets.fixed.slice(0, users) } : offsets,
    threshold: 0,
    noise: isPowered(noise)
      ? linkNoise(noise, wavelengthOf(settings), photonsPerPulse(settings))
      : noise,
    fading: linkFading(fading, derived?.rytov),
  };
  const keys = [...linkKindOf(code).keys, ...linkSettings(code.kind).map(([key]) => key)];
  const held = keys.filter((key) => values[key] !== undefined).map((key) => [key, values[key]]);
  const link = { kind: code.kind, code, ...Object.fromEntries(held) } as Link;
  const dealt = classesOf(settings, code);
  if (dealt !== null) return withClasses(link, dealt);
  const threshold =
    typeof requestedThreshold === 'number' ? requestedThreshold : nominalThreshold(link);
  return { ...link, threshold };
}

/** What the network carries. */
export function trafficOf({ traffic, correction }: PointSettings): Traffic | null {
  return traffic && withCorrection(traffic, correction);
}

/** The first of each user's words, which stands for them all in its weight. */
function firstWordsOf(settings: PointSettings, code: Code): Code {
  const [kind, { assignedWords }] = [codeKindOf(code), keyingOf(settings)];
  return kind.withWords(
    code,
    kind.wordsOf(code).filter((_, word) => word % assignedWords === 0),
  );
}

/** null for a point without classes. `code` is the assigned one. */
export function classesOf(settings: PointSettings, code: Code): DealtClass[] | null {
  return dealClasses(settings, firstWordsOf(settings, code));
}

/** `codeOf` is called only for a point that has its codewords. */
export function obstacleTo(
  settings: PointSettings,
  codeOf: (draw: number) => Code,
): Obstacle | null {
  const obstacle =
    shortage(settings) ??
    misfit(settings) ??
    keyingObstacle(settings) ??
    correctionObstacle(settings) ??
    hardwareObstacle(settings) ??
    classObstacle(settings, () => firstWordsOf(settings, codeOf(0))) ??
    unfitWords(settings, codeOf);
  const [traffic, { requestedMethod }] = [trafficOf(settings), settings];
  if (obstacle !== null || traffic === null) return obstacle;
  if (settings.activity !== undefined) {
    const reason =
      'in a network the traffic decides who transmits. Use traffic.load, or remove traffic.';
    return { key: 'activity', reason };
  }
  if (requestedMethod !== 'auto' && requestedMethod !== 'plain') {
    const reason = `the network is simulated packet by packet, so method ${requestedMethod} cannot serve it. Use auto or plain, or remove traffic.`;
    return { key: 'method', reason };
  }
  const reason = trafficObstacle(linkOf(settings, codeOf(0)), traffic);
  return reason === null ? null : { key: 'traffic', reason };
}

function shortage(settings: PointSettings): Obstacle | null {
  const { code, users, assignment, offsets } = settings;
  const each = keyingOf(settings).assignedWords;
  const size = BigInt(code.size);
  if (typeof assignment === 'string') {
    if (each > 1 && users * each > size) {
      const reason = `${code.label} has ${size} codewords, and code shift takes ${each} for each user, so it carries ${size / BigInt(each)}. Use that many users or fewer, a lower order, or a larger code.`;
      return { key: 'users', reason };
    }
    if (users > size) {
      const reason = `${code.label} has only ${size} codeword${size === 1n ? '' : 's'}. Use that many users or fewer, or a larger code.`;
      return { key: 'users', reason };
    }
  } else {
    const { codewords } = assignment;
    if (users * each > codewords.length) {
      const reason = `the assignment lists only ${codewords.length} codewords. List ${each > 1 ? each : 'one'} for each user.`;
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

/** What the kind of code finds wrong once it sees the users' words, in any draw of them. */
function unfitWords(settings: PointSettings, codeOf: (draw: number) => Code): Obstacle | null {
  const { obstacle } = LINK_KINDS[kindDescribedBy(settings.code).name];
  const found = range(settings.repeats).map((draw) => obstacle?.(linkOf(settings, codeOf(draw))));
  return found.find(Boolean) ?? null;
}

/** A setting that the point's kind of code has no use for. */
function misfit(settings: PointSettings): Obstacle | null {
  const kind = kindDescribedBy(settings.code).name;
  const { misfits, noiseMisfit } = LINK_KINDS[kind];
  for (const [key, setting] of SETTING_ENTRIES) {
    const value = settings[key as keyof PointSettings] ?? setting.unset;
    if (takes(kind, setting) || value === setting.unset) continue;
    const general = `${key} has no meaning for a ${kind} code. Remove it, or use a ${orList(setting.kinds ?? [])} code.`;
    return {
      key,
      reason: misfits[key]?.(String((value as { name?: string }).name ?? value)) ?? general,
    };
  }
  const noise = noiseMisfit?.(settings.noise as Link['noise']);
  if (noise) return { key: 'noise', reason: noise };
  const assignment = typeof settings.assignment === 'string' && misfits[settings.assignment]?.('');
  return assignment ? { key: 'assignment', reason: assignment } : null;
}
