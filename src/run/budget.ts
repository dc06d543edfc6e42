import { classLinks } from '../channel/classes.js';
import { detectorOf, linkKindOf } from '../channel/kinds.js';
import type { Link } from '../channel/link.js';
import { log10 } from '../math/portable.js';
import { sum } from '../math/sequences.js';
import { wavelengthOf } from '../scenario/points/derived.js';
import { lossesOf } from '../scenario/points/hardware.js';
import type { PoweredNoise } from '../scenario/keys/noise.js';
import type { PointSettings } from '../scenario/point.js';

export interface LinkBudget {
  /** From the launch to the detector: each gain, a loss being negative, and a pulse's power after it. */
  readonly steps: readonly {
    readonly name: string;
    readonly gainDb: number;
    readonly powerDbm: number;
  }[];
  /**
   * Each term's share of the variance of the noise on an unfaded 1. Other users' pulses are left
   * out, but not the noise of their thermal light. With classes it is the first one's.
   */
  readonly noise: readonly { readonly name: string; readonly share: number }[];
}

/** null without `fibre` or `freeSpace`. */
export function budgetOf(settings: PointSettings, whole: Link): LinkBudget | null {
  let powerDbm = (settings.fibre ?? settings.freeSpace)?.launchDbm;
  if (powerDbm === undefined) return null;
  const { amplifier, counter } = settings.noise as PoweredNoise;
  const gains: (readonly [string, number])[] = [
    ['launch', 0],
    ...Object.entries(lossesOf(settings, wavelengthOf(settings))).map(
      ([name, loss]) => [name, 0 - loss] as const,
    ),
    ...(amplifier ? [['amplifier', amplifier.gainDb] as const] : []),
    ...(counter ? [['counting efficiency', 10 * log10(counter.efficiency)] as const] : []),
  ];
  const [link] = classLinks(whole);
  const kind = linkKindOf(link);
  const level = kind.idealSignal(link) / (kind.detectorCount?.(link) ?? 1);
  const terms = { ...detectorOf(link).termsAt(level), ...kind.lightNoise?.(link) };
  const variance = sum(Object.values(terms));
  return {
    steps: gains.map(([name, gainDb]) => ({ name, gainDb, powerDbm: (powerDbm! += gainDb) })),
    noise: Object.entries(terms).map(([name, term]) => ({ name, share: term / variance })),
  };
}
