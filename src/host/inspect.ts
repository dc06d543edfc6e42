import type { Chart } from '../report/charts/theme.js';
import { correlationPicture } from '../report/inspect/correlation.js';
import { decisionPicture, eyePicture } from '../report/inspect/levels.js';
import { waveformPicture } from '../report/inspect/waveform.js';
import type { PointSettings } from '../scenario/point.js';
import type { ScenarioInput } from '../scenario/schema.js';
import type { Pair, PairCorrelation } from '../study/inspect/correlation.js';
import type { Distributions } from '../study/inspect/distributions.js';
import type { Eye } from '../study/inspect/eye.js';
import { Inspector, type WaveformRequest } from '../study/inspect/inspector.js';
import type { SubjectOptions, TrueRate } from '../study/inspect/subject.js';
import type { Waveform } from '../study/inspect/waveform.js';
import { loadKernel } from './kernel-files.js';
import { planOf } from './load-scenario.js';
import { loadPlugins, type PluginOptions } from './plugins.js';

export interface InspectOptions extends SubjectOptions, WaveformRequest, PluginOptions {
  /** The users whose correlation is shown. The default is the worst pair. */
  readonly pair?: Pair;
}

/** One point of a scenario, seen from inside. */
export interface Inspection {
  readonly point: PointSettings;
  readonly threshold: number;
  readonly rate: TrueRate;
  readonly waveform: Waveform;
  readonly eye: Eye;
  readonly decision: Distributions;
  readonly correlation: PairCorrelation;
  /** One for each of those four, with its findings in words. */
  readonly charts: readonly (Chart & { readonly caption: readonly string[] })[];
}

/** Finds and draws what `ocdma inspect` shows. It writes no file. */
export async function inspectScenario(
  scenario: ScenarioInput,
  options: InspectOptions = {},
): Promise<Inspection> {
  await loadPlugins(options);
  const plan = planOf(scenario, options);
  const inspector = await Inspector.open(plan, options, loadKernel);
  const { subject } = inspector;
  const correlation = inspector.correlation(options.pair);
  const waveform = inspector.waveform(options);
  const [eye, decision] = [await inspector.eye(), await inspector.distributions()];
  const charts = [
    waveformPicture(subject, waveform),
    eyePicture(subject, eye),
    decisionPicture(subject, decision),
    correlationPicture(subject, correlation),
  ];
  const {
    settings: point,
    link: { threshold },
  } = subject;
  return { point, threshold, rate: eye.rate, waveform, eye, decision, correlation, charts };
}
