import { reportFigures } from '../../src/report/figures.js';
import { runInline } from '../support/runs.js';

export const THEORY = { method: 'theory', offsets: 'chip-synchronous' };

export async function figuresOf(scenario) {
  const result = await runInline(scenario);
  return {
    result,
    ...Object.fromEntries(reportFigures([result]).map((figure) => [figure.name, figure])),
  };
}

export const rowsOf = ({ spec }, kind) => spec.data.values.filter((row) => row.kind === kind);
export const layersOf = ({ spec }) => (spec.spec ?? spec).layer;
export const axisOf = (figure, channel) => layersOf(figure)[0].encoding[channel];
export const namesOf = ({ series }) => series.map(({ name }) => name);
