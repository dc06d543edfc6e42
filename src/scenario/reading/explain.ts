import type { z } from 'zod';
import { InputError } from '../../errors.js';
import { orList, suggestName } from '../../suggest.js';
import { allows, formsAt, keyOf, wordsOf, type Form } from './forms.js';
import { unitAt } from './units.js';

type Issue = z.core.$ZodIssue;

/** The schema's complaint about a scenario, as a message that says what would work. */
export function explain(issue: Issue, scenario: unknown, above: PropertyKey[] = []): InputError {
  const path = [...above, ...issue.path];
  if (issue.code === 'invalid_union') {
    const meant = likeliest(issue.errors);
    if (meant !== undefined) return explain(meant, scenario, path);
  }
  const value = path.reduce<unknown>(
    (outer, step) => (outer as Record<PropertyKey, unknown> | undefined)?.[step],
    scenario,
  );
  return new InputError(problemOf(issue, value, path), { key: keyOf(path) || undefined });
}

/** Whether the value is not even of the sort that this alternative takes. */
function isOtherSort(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return likeliest(issue.errors) === undefined;
  return ['invalid_type', 'invalid_value', 'unrecognized_keys'].includes(issue.code);
}

/** The first complaint of the alternative that the user most likely meant. */
function likeliest(alternatives: readonly Issue[][]): Issue | undefined {
  return alternatives.find((issues) => !issues.some(isOtherSort))?.[0];
}

/** Our own messages end in a full stop, and the schema library's do not. */
function problemOf(issue: Issue, value: unknown, path: PropertyKey[]): string {
  const forms = formsAt(path);
  if (value === undefined) return `this is missing. Add it, as ${describe(forms)}.`;
  if (issue.message.endsWith('.')) return issue.message;
  const json = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? '');
  const shown = json.length > 60 ? `${json.slice(0, 60)}…` : json;
  if (issue.code === 'too_small') {
    if (issue.origin === 'array' || issue.origin === 'string') return 'this is empty. Fill it in.';
    return `${shown} is too small. Give ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}.`;
  }
  if (issue.code === 'too_big') {
    if (issue.origin === 'string')
      return `this is too long. Use at most ${issue.maximum} characters.`;
    return `${shown} is too large. Give ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}.`;
  }
  if (value === null) return `this has no value. Give ${describe(forms)}.`;
  if (typeof value === 'string' && /^[-\d.]+[,;.\s][-\d.,;\s]+$/.test(value)) {
    return `${shown} is ambiguous. Write a number as 0.5 or 1000, and a list as [4, 8].`;
  }
  if (typeof value === 'string' && /^[-−+.]*\d/.test(value) && allows(forms, 'number')) {
    const unit = unitAt(path)?.replace('fraction', '');
    if (unit) return `${shown} does not fit here. Give a number of ${unit}.`;
  }
  const advice = typeof value === 'string' ? suggestName(value, wordsOf(forms)) : '';
  return `${shown} does not fit here. ${advice.endsWith('?') ? advice : `Give ${describe(forms)}.`}`;
}

function describe(forms: readonly Form[]): string {
  const maps = forms.flatMap(({ properties }) => (properties ? [Object.keys(properties)] : []));
  const words = wordsOf(forms);
  const parts = [
    ...words,
    ...forms.flatMap((form) => (form.type === 'number' && form.enum ? form.enum.map(String) : [])),
    forms.some((form) => form.type === 'number' && !form.enum) && 'a number',
    allows(forms, 'integer') && 'a whole number',
    allows(forms, 'boolean') && 'true, false',
    allows(forms, 'string') && words.length === 0 && 'text',
    ...maps.map((keys) => `{ ${keys.slice(0, 3).join(', ')}${keys.length > 3 ? ', …' : ''} }`),
    allows(forms, 'object') && maps.length === 0 && 'a map',
    allows(forms, 'array') && (forms.length > 1 ? 'a list of those' : 'a list'),
  ];
  return orList([...new Set(parts.filter((part) => part !== false))]);
}
