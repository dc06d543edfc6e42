// The pictures of `inspect`, for the page. It keeps its last point, so that a drag redraws only.
import type { TopLevelSpec } from 'vega-lite';
import type { KernelLoader } from '../montecarlo/wasm.js';
import { correlationPicture } from '../report/inspect/correlation.js';
import { decisionPicture, eyePicture } from '../report/inspect/levels.js';
import type { Frame, Picture } from '../report/inspect/sheet.js';
import { userColour, waveformPicture } from '../report/inspect/waveform.js';
import { Inspector } from '../study/inspect/inspector.js';
import { viewOf } from '../study/inspect/views.js';
import type { Probe, Source } from './address.js';
import type { PageChart } from './page-chart.js';
import { mistakeOf, planOf, type Mistake } from './read.js';

/** What the page needs to move the users of a waveform. */
export interface Handles {
  readonly wanted: number;
  readonly chipsPerBit: number;
  readonly chipsShown: number;
  readonly unit: string;
  readonly users: readonly {
    readonly user: number;
    readonly delay: number;
    readonly colour: string;
  }[];
}

export interface Sight {
  readonly chart: PageChart;
  /** Without its words, and as wide as was asked. */
  readonly plot: TopLevelSpec;
  readonly handles?: Handles;
}

const PIXELS_PER_CHIP = 6.5;

export class Scope {
  private last: { readonly key: string; readonly inspector: Inspector } | null = null;

  constructor(private readonly loadKernel: KernelLoader) {}

  async look(source: Source, probe: Probe, width: number): Promise<Sight | Mistake> {
    try {
      const { point, user } = probe;
      const key = JSON.stringify([source, point, user]);
      if (this.last?.key !== key) {
        const inspector = await Inspector.open(
          planOf(source),
          { point, user: user ?? undefined },
          this.loadKernel,
        );
        this.last = { key, inspector };
      }
      const { draw, handles } = await sightOf(this.last.inspector, probe, width);
      return { chart: draw(), plot: draw({ width, bare: true }).spec, handles };
    } catch (error) {
      return mistakeOf(error);
    }
  }
}

async function sightOf(
  inspector: Inspector,
  probe: Probe,
  width: number,
): Promise<{ draw(frame?: Frame): Picture; handles?: Handles }> {
  const { subject } = inspector;
  switch (probe.view) {
    case 'waveform': {
      const waveform = inspector.waveform(probe, width / PIXELS_PER_CHIP);
      const { user: wanted, users, delays, chipsPerBit, decisions } = waveform;
      const handles = {
        wanted,
        chipsPerBit,
        chipsShown: chipsPerBit * decisions.length,
        unit: viewOf(subject.link).timeUnit,
        users: delays
          .filter(({ user }) => users.includes(user))
          .map((one) => ({ ...one, colour: userColour(one.user, wanted) })),
      };
      return { draw: (frame) => waveformPicture(subject, waveform, frame), handles };
    }
    case 'eye': {
      const eye = await inspector.eye();
      return { draw: (frame) => eyePicture(subject, eye, frame) };
    }
    case 'decision': {
      const distributions = await inspector.distributions();
      return { draw: (frame) => decisionPicture(subject, distributions, frame) };
    }
    case 'correlation': {
      const correlation = inspector.correlation(probe.pair ?? undefined);
      return { draw: (frame) => correlationPicture(subject, correlation, frame) };
    }
  }
}
