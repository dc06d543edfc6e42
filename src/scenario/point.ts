import type { Impairments } from '../channel/impairments.js';
import { LINK_KINDS, linkKindOf, nominalThreshold } from '../channel/kinds.js';
import type { Carrier, Link, Noise, Offsets } from '../channel/link.js';
import type { Receiver } from '../channel/pulse/optics.js';
import type { Detection } from '../channel/spectral/decoder.js';
import type { Code } from '../codes/code.js';
import { kindDescribedBy } from '../codes/kinds.js';
import { range } from '../math/sequences.js';
import { trafficObstacle } from '../network/obstacles.js';
import type { Traffic } from '../network/traffic.js';
import { orList } from '../suggest.js';
import type { Assignment } from './assignment.js';
import type { ClassSettings, RequestedThreshold } from './class-settings.js';
import { classObstacle, dealClasses, withClasses } from './classes.js';
import type { CodeDescription } from './code-source.js';
import { fibreObstacle, type Derived, type Fibre } from './fibre.js';
import { linkSettings, SETTING_ENTRIES, takes, type RequestedMethod } from './settings.js';

/** One combination of a scenario's settings. What does not apply to its kind of code is null. */
export interface PointSettings extends Impairments {
  readonly code: CodeDescription;
  readonly users: number;
  readonly seed: number;
  readonly assignment: Assignment;
  readonly repeats: number;
  readonly offsets: Offsets;
  readonly receiver: Receiver | null;
  readonly requestedThreshold: RequestedThreshold;
  readonly noise: Noise | null;
  /** It has set `noise.powerDbm` and `skew`. */
  readonly fibre?: Fibre;
  /** With a photodiode only. */
  readonly derived?: Derived;
  readonly carrier: Carrier | null;
  /** These two are only for spectral-amplitude codes. */
  readonly detection?: Detection;
  readonly sourceWidthGHz?: number;
  readonly requestedClasses?: readonly ClassSettings[];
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
  const { users, offsets, requestedThreshold } = settings;
  const hasFixed = typeof offsets === 'object' && 'fixed' in offsets;
  const values: Record<string, unknown> = {
    ...settings,
    offsets: hasFixed ? { fixed: offsets.fixed.slice(0, users) } : offsets,
    threshold: 0,
  };
  const keys = [...linkKindOf(code).keys, ...linkSettings(code.kind).map(([key]) => key)];
  const held = keys.filter((key) => values[key] !== undefined).map((key) => [key, values[key]]);
  const link = { kind: code.kind, code, ...Object.fromEntries(held) } as Link;
  const dealt = dealClasses(settings, code);
  if (dealt !== null) return withClasses(link, dealt);
  const threshold =
    typeof requestedThreshold === 'number' ? requestedThreshold : nominalThreshold(link);
  return { ...link, threshold };
}

/** `codeOf` is called only for a point that has its codewords. */
export function obstacleTo(
  settings: PointSettings,
  codeOf: (draw: number) => Code,
): Obstacle | null {
  const obstacle =
    shortage(settings) ??
    misfit(settings) ??
    fibreObstacle(settings) ??
    classObstacle(settings, () => codeOf(0)) ??
    unfitWords(settings, codeOf);
  const { traffic, requestedMethod } = settings;
  if (obstacle !== null || traffic === null) return obstacle;
  if (requestedMethod !== 'auto' && requestedMethod !== 'plain') {
    const reason = `the network is simulated packet by packet, so method ${requestedMethod} cannot serve it. Use auto or plain, or remove traffic.`;
    return { key: 'method', reason };
  }
  const reason = trafficObstacle(linkOf(settings, codeOf(0)), traffic);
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
    return { key, reason: misfits[key]?.(String(value)) ?? general };
  }
  const noise = noiseMisfit?.(settings.noise);
  if (noise) return { key: 'noise', reason: noise };
  const assignment = typeof settings.assignment === 'string' && misfits[settings.assignment]?.('');
  return assignment ? { key: 'assignment', reason: assignment } : null;
}
