// The library. Whatever is exported here is kept in every later release.

import './host/engine.js';

export { InputError, type InputPlace } from './errors.js';
export { VERSION } from './version.js';

// Scenarios
export { loadScenario, type LoadOptions } from './host/load-scenario.js';
export { scenarioJsonSchema, type Scenario, type ScenarioInput } from './scenario/schema.js';
export { STARTER_SCENARIO } from './scenario/starter.js';
export type { SkippedPoint } from './scenario/plan.js';
export type { PointSettings } from './scenario/point.js';

// Runs
export {
  listPoints,
  phaseSubject,
  runScenario,
  validatePhaseModel,
  type RunOptions,
} from './host/library.js';
export type { Progress } from './run/run.js';
export { mergeResults } from './host/store/merge.js';
export { readResult } from './host/store/result-file.js';
export type {
  ClassFindings,
  Corrected,
  ErrorRate,
  MaiStatistics,
  PointResult,
  Result,
  Shard,
  WorstUser,
} from './run/result.js';
export type { Correction } from './correction/block-code.js';
export type { OutageCurve } from './correction/outage.js';
export type { Theory } from './theory/prediction.js';
export {
  mergeFolders,
  runToFolder,
  type FolderRunOptions,
  type MergeOptions,
  type SavedRun,
} from './host/run-folder.js';
export { resultsCsv } from './report/results-csv.js';
export { solutionsCsv } from './report/solve/table.js';
export type { Solution } from './run/solve/solution.js';
export type { Fibre } from './scenario/keys/fibre.js';
export type { Derived } from './scenario/points/derived.js';
export { runWorker, type WorkerOptions } from './host/queue/serve.js';
export type { Traffic } from './network/traffic.js';
export type { NetworkEstimate, NetworkResult } from './network/result.js';

// Plug-ins
export type { PluginOptions } from './host/plugins.js';
export type {
  FadingPlugin,
  FamilyPlugin,
  Plugin,
  PluginCell,
  PluginParams,
  PluginRandom,
  PreparedReceiver,
  ReceiverContext,
  ReceiverPlugin,
} from './plugins/types.js';

// Codes
export type {
  Code,
  Codeword,
  Grid,
  PhaseCode,
  Pulse,
  PulseCode,
  SpectralCode,
} from './codes/code.js';
export type {
  Construction,
  FamilyParameters,
  PhaseConstruction,
  PulseConstruction,
  SpectralConstruction,
} from './codes/family.js';
export { construct, listFamilies } from './codes/catalogue.js';
export { buildCode, describeCode, type BuildOptions, type DescribedCode } from './codes/build.js';
export { codeToJson, type CodeJson } from './codes/code-json.js';
export { bounds, type BoundParameters, type SizeBounds } from './codes/bounds.js';
export {
  constructionMap,
  listCodes,
  type CodeList,
  type ConstructionMap,
  type ListOptions,
  type MapOptions,
} from './codes/survey.js';
export { verifyCode, type CorrelationLimits, type Verification } from './codes/verify/verify.js';
export { listSpectralCodes, type SpectralListOptions } from './codes/spectral/survey.js';
export { verifySpectralCode, type SpectralVerification } from './codes/spectral/verify.js';
export { readCodeFile, readPointsFile } from './host/read-files.js';
export type { CodeFileHints } from './scenario/files/code-file.js';
export {
  codeAsCsv,
  codeAsJson,
  codeAsMatlab,
  codeAsMatrix,
  codeAsNotation,
} from './report/codes/files.js';
export { codeProperties, type CodeProperties } from './study/codes/properties.js';
export { codeTable, type TableFormat } from './report/codes/table.js';

// Studies
export { reproducePaper, type ReproducedClaim } from './report/codes/paper-page.js';
export { type Design, type DesignControls, type DesignProgress } from './study/design/design.js';
export { designCodes } from './host/design.js';
export type { DesignOptions } from './study/design/specification.js';
export type { RankedCode } from './study/design/standings.js';
export { winnersScenario } from './report/design/scenario-file.js';
export type { PhaseSource, PhaseSubject } from './study/phase/subject.js';
export { profilePhaseCode, type PhaseProfile } from './study/phase/profile.js';
export { type PhaseValidation, type PhaseValidationOptions } from './study/phase/validate.js';
export { inspectScenario, type InspectOptions, type Inspection } from './host/inspect.js';

// Reports and charts
export { writeReport, type ReportOptions, type SavedReport } from './host/redraw.js';
export type { ChartOptions } from './report/chart-options.js';
export { methodsParagraph } from './report/print/methods-paragraph.js';
export { reportFiles } from './report/report-files.js';
export type { ReferencePoint } from './scenario/files/points-file.js';
export type { Chart } from './report/charts/theme.js';
export { playgroundPage } from './host/playground.js';
export { writeChart, type DrawOptions } from './report/chart-files.js';
export { codewordChart, mapChart } from './report/codes/charts.js';
export { tradeOffChart } from './report/design/chart.js';
export { phaseProfileChart, phaseValidationCharts } from './report/phase/charts.js';
