// A receiver that tracks its fade errs in two unlike ways: by interference, which hardly depends on
// the fade, and by noise in a deep fade. No small steps lead from one to the other, so each has a
// route of its own, which counts the errors on its side of an edge.
import type { Decision, ErrorChances, Reading } from '../../channel/decision/decision.js';
import { logNearness } from '../../channel/decision/nearness.js';
import type { Detector } from '../../channel/detector/detector.js';
import { detectorOf, linkKindOf } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { exp, log } from '../../math/portable.js';
import type { Random } from '../../math/random.js';

export type Fades = 'deep' | 'shallow';

/** At the edge, a detector's signal is this many standard deviations of its noise. */
const EDGE_SIGMAS = 12;
/** The width of the edge, as a share of its fade. */
const EDGE_BLUR = 0.25;
/** Above the highest edge, noise shows in ordinary trials. */
const EDGES = { highest: 0.5, lowest: 1e-30 };

/** Whether decisions go by levels over the fade. Those of a keyed receiver do, tracking or not, since it only compares. */
export function dividesByFade({ fading, keying }: Link): boolean {
  return fading !== undefined && (fading.tracking || keying !== undefined);
}

function signalOf(link: Link): number {
  const kind = linkKindOf(link);
  return Math.abs(kind.idealSignal(link)) / (kind.detectorCount?.(link) ?? 1);
}

function edgeOf(link: Link): number {
  const [detector, signal] = [detectorOf(link), signalOf(link)];
  const isClear = (level: number): boolean =>
    level > EDGE_SIGMAS * Math.sqrt(detector.varianceAt(level));
  let edge = 1;
  while (edge > EDGES.lowest && isClear(edge * signal)) edge *= 0.8;
  return edge;
}

/** The strata that the link needs; `undefined` stands for all fades. */
export function fadeStrata(link: Link): (Fades | undefined)[] {
  const isSplit = dividesByFade(link) && detectorOf(link).noisy && edgeOf(link) < EDGES.highest;
  return isSplit ? ['shallow', 'deep'] : [undefined];
}

/** The decision, with only its errors in these fades counted. */
export function inStratum(link: Link, decision: Decision, fades?: Fades): Decision {
  return fades === undefined ? decision : new FadeStratum(link, decision, fades);
}

export function fadesOf(decision: Decision): Fades | undefined {
  return decision instanceof FadeStratum ? decision.fades : undefined;
}

export class FadeStratum implements Decision {
  readonly detector: Detector;
  private readonly edge: number;
  private readonly signal: number;

  constructor(
    link: Link,
    private readonly decision: Decision,
    readonly fades: Fades,
  ) {
    this.detector = decision.detector;
    this.edge = edgeOf(link);
    this.signal = signalOf(link);
  }

  /** The share of a reading's errors that this stratum counts. A sharp edge would be slow to climb to. */
  shareOf(reading: Reading): number {
    const deep = exp(this.logNearEdge(reading, 0));
    return this.fades === 'deep' ? deep : 1 - deep;
  }

  symbolOf(reading: Reading, random: Random): number {
    return this.decision.symbolOf(reading, random);
  }

  errorChances(reading: Reading, sent: number): ErrorChances {
    const share = this.shareOf(reading);
    const { bit, symbol } = this.decision.errorChances(reading, sent);
    return { bit: share * bit, symbol: share * symbol };
  }

  /** Towards deep fades the distance does not shrink with the fade, so that a deeper one is nearer. */
  logNearness(reading: Reading, sent: number, distance: number): number {
    const { decision } = this;
    if (this.fades === 'shallow')
      return log(this.shareOf(reading)) + decision.logNearness(reading, sent, distance);
    const absolute = distance / (reading.fade || this.edge);
    return this.logNearEdge(reading, distance) + decision.logNearness(reading, sent, absolute);
  }

  reach(reading: Reading): number {
    const reach = this.decision.reach(reading);
    return this.fades === 'deep' ? Math.max(reach, this.signal) * (reading.fade || 1) : reach;
  }

  private logNearEdge({ fade = 1 }: Reading, distance: number): number {
    const { edge, signal } = this;
    return logNearness(signal * (fade - edge), (EDGE_BLUR * signal * edge) ** 2, distance);
  }
}
