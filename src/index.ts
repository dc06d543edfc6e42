// The library. Whatever is exported here is kept in every later release.

export { InputError, type InputPlace } from './errors.js';
export { VERSION } from './version.js';

// Scenarios
export { loadScenario, type LoadOptions } from './scenario/load.js';
export { scenarioJsonSchema, type Scenario, type ScenarioInput } from './scenario/schema.js';
export { STARTER_SCENARIO } from './scenario/starter.js';
export type { SkippedPoint } from './scenario/plan.js';
export type { PointSettings } from './scenario/point.js';

// Runs
export { listPoints } from './run/list-points.js';
export { runScenario, type Progress, type RunOptions } from './run/run.js';
export { mergeResults } from './run/merge.js';
export { readResult } from './run/store/result-file.js';
export type { ErrorRate, MaiStatistics, PointResult, Result, Shard } from './run/result.js';
export type { Theory } from './theory/prediction.js';
export {
  mergeFolders,
  runToFolder,
  type FolderRunOptions,
  type MergeOptions,
  type SavedRun,
} from './report/publish.js';
export { resultsCsv } from './report/results-csv.js';
