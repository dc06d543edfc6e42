import { loadKernel } from '../../src/host/kernel-files.js';
import { Inspector } from '../../src/study/inspect/inspector.js';
import { planOf } from './runs.js';

export function inspectorOf(scenario, options = {}) {
  return Inspector.open(planOf(scenario), options, loadKernel);
}
