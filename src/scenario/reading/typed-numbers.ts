// Numbers as people type them in a scenario: 1_000_000, 10^6, 10 Gb/s and MATLAB's 4:4:32.
import { InputError } from '../../errors.js';
import type { Range } from '../keys/sweep.js';
import { converted, type Measure } from './units.js';

const NUMBER = String.raw`[+-]?(?:\d+(?:_\d+)*(?:\.\d*(?:_\d+)*)?|\.\d+)(?:e[+-]?\d+)?`;
const WITH_UNIT = new RegExp(String.raw`^(${NUMBER})\s*([\p{L}%°].*)?$`, 'iu');
const POWER_OF_TEN = /^(?:([\d.]+)\s*[x×*]\s*)?10\^[({]?(-?\d+)[)}]?/;
const RANGE = new RegExp(
  String.raw`^(${NUMBER})\s*(?::\s*(${NUMBER})\s*:|:|\.\.)\s*(${NUMBER})\s*(\p{L}.*)?$`,
  'iu',
);

function inUnit(figure: string, typed: string | undefined, measure: Measure): number | undefined {
  const value = Number(figure.replaceAll('_', ''));
  return !typed || !Number.isFinite(value) ? value : converted(value, typed, measure);
}

/** The number in a text. undefined if it is not a number, or its unit does not convert. */
export function typedNumber(text: string, measure: Measure = {}): number | undefined {
  const plain = text
    .replaceAll('−', '-')
    .replace(POWER_OF_TEN, (_, factor = '1', decades) => `${factor}e${decades}`);
  const [, figure, typed] = WITH_UNIT.exec(plain) ?? [];
  return figure === undefined ? undefined : inUnit(figure, typed, measure);
}

/** MATLAB's from:step:to or from:to, and from..to. A unit after it goes for all three. */
export function typedRange(text: string, measure: Measure): Range | undefined {
  const [, first, stride, last, typed] = RANGE.exec(text.replaceAll('−', '-')) ?? [];
  if (first === undefined) return undefined;
  // Equal steps in milliwatts are not equal steps in dBm.
  if (typed !== undefined && inUnit('0', typed, measure) !== 0) return undefined;
  const [from, step, to] = [first, stride ?? '1', last].map((one) => inUnit(one, typed, measure)!);
  if (stride === undefined && step === 1) return { from, to };
  const steps = Math.floor((to - from) / step + 1e-9);
  if (!(steps >= 1 && steps < Infinity)) {
    const remedy = "The step goes in the middle, as in MATLAB's 4:4:32.";
    throw new InputError(`${text} never takes a step. ${remedy}`);
  }
  if (step > 0) return { from, to, step };
  return { from: Number((from + steps * step).toPrecision(12)), to: from, step: -step };
}
