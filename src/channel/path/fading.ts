// A fade is a power gain h. Each is a function of standard Gaussian numbers, so that small steps in
// those numbers lead smoothly down to the deepest fades.
import { gaussianTail } from '../../math/gaussian.js';
import { oncePer } from '../../math/memoize.js';
import type { Random } from '../../math/random.js';
import { PluginPart } from '../../plugins/registry.js';
import type { PluginChoice, PluginParams, PluginRandom } from '../../plugins/types.js';
import type { Link } from '../link.js';
import { gammaGamma, planeWaveShapes } from './gamma-gamma.js';
import { lognormal } from './lognormal.js';

/** The fade that has the same quantile as the standard Gaussian z. */
export type FadeQuantile = (z: number) => number;

/** One distribution: by its numbers, or by a plug-in's name and parameters. */
export type Fading = PluginParams & {
  readonly scintillation?: number;
  readonly alpha?: number;
  readonly beta?: number;
  readonly rytov?: number;
  readonly name?: string;
  /** Whether all users have one fade. */
  readonly shared: boolean;
  /** Whether the receiver scales its threshold, and any limiter, by its own user's fade. */
  readonly tracking: boolean;
};

/** Each built-in distribution, with the keys that ask for it. All have a mean of 1. */
export const FADINGS: readonly {
  readonly name: string;
  readonly keys: readonly string[];
  quantile(...values: number[]): FadeQuantile;
}[] = [
  { name: 'lognormal', keys: ['scintillation'], quantile: lognormal },
  { name: 'gamma-gamma', keys: ['alpha', 'beta'], quantile: gammaGamma },
  { name: 'gamma-gamma', keys: ['rytov'], quantile: (s) => gammaGamma(...planeWaveShapes(s)) },
];

/** null for a plug-in's fade, which may take any count of random numbers. */
export function fadeQuantileOf(fading: Fading): FadeQuantile | null {
  if (fading.name !== undefined) return null;
  const { keys, quantile } = FADINGS.find(({ keys }) => keys[0] in fading)!;
  return quantile(...keys.map((key) => fading[key] as number));
}

const fadeDrawerOf = oncePer((link: Link): ((slow: Random) => number) => {
  const quantile = fadeQuantileOf(link.fading!);
  return quantile ? (slow) => quantile(slow.normal()) : pluginFade(link);
});

export function drawFade(link: Link, slow: Random): number {
  return link.fading ? fadeDrawerOf(link)(slow) : 1;
}

/** What the receiver takes its own user's fade to be. */
export function trackedFade(link: Link, fade = 1): number {
  return link.fading?.tracking ? fade : 1;
}

function pluginFade({ fading, plugins }: Link): (slow: Random) => number {
  const own = Object.entries(fading!).filter(([key]) => key !== 'shared' && key !== 'tracking');
  const part = new PluginPart('fadings', Object.fromEntries(own) as PluginChoice, plugins);
  const draw = part.call((params) => part.definition.prepare({ params }), part.params);
  if (typeof draw !== 'function')
    part.fail('has a prepare that returns no function. Return (random) => gain.');
  return (slow) => {
    const random: PluginRandom = {
      normal: () => slow.normal(),
      uniform: () => Math.min(gaussianTail(-slow.normal()), 1 - Number.EPSILON / 2),
    };
    const fade = part.call(draw, random);
    if (Number.isFinite(fade) && fade >= 0) return fade;
    return part.fail(`returned ${fade}. A fade is a power gain of 0 or more.`, draw);
  };
}
