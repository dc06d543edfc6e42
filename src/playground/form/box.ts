// A value as it is typed in a control's box: `8`, `4, 8, 12` or `4 to 20 step 4`.
import { isMap } from '../../scenario/reading/forms.js';
import { flowText, valuesOf } from './yaml-edit.js';

/** A `list` is one value even with one item, and `text` is taken as it is typed. */
export type Syntax = 'sweep' | 'list' | 'text';

export function boxText(value: unknown, syntax: Syntax = 'sweep'): string {
  if (value === undefined || value === null) return '';
  if (syntax === 'text' && typeof value === 'string') return value;
  if (Array.isArray(value)) return flowText(value).slice(1, -1);
  if (!isMap(value) || Object.keys(value).join() !== 'from,to,step') return flowText(value);
  return `${flowText(value.from)} to ${flowText(value.to)} step ${flowText(value.step)}`;
}

/** What is not understood goes into the scenario as text, where it gets the command's own message. */
export function boxValue(text: string, syntax: Syntax = 'sweep'): unknown {
  if (text.trim() === '') return undefined;
  if (syntax === 'text') return text;
  const yaml = text.replace(
    /^\s*(\S+)\s+to\s+(\S+)(?:\s+step\s+(\S+))?\s*$/,
    (_, from: string, to: string, step = '1') => `{ from: ${from}, to: ${to}, step: ${step} }`,
  );
  // 1,000 or 0,5 may be one number.
  const list = /\d,\d{3}(?!\d)|(?<![\d.])0,\d/.test(text)
    ? undefined
    : valuesOf(`list: [${yaml}]`)?.list;
  if (!Array.isArray(list)) return text;
  return list.length === 1 && syntax === 'sweep' ? list[0] : list;
}
