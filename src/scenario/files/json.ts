import { InputError, messageOf } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { excerpt, lineAt } from './text.js';

/** Each opening bracket of JSON text, with the keys and indices that lead to it. */
function* openings(text: string): Generator<{ path: (string | number)[]; offset: number }> {
  const path: (string | number)[] = [];
  for (const { 0: token, index: offset } of text.matchAll(/"(?:[^"\\\n]|\\.){0,200}"|[[\]{},]/g)) {
    const step = path.at(-1);
    if (token === '[' || token === '{') {
      yield { path, offset };
      path.push(token === '[' ? 0 : '');
    } else if (token === ']' || token === '}') {
      path.pop();
    } else if (token === ',' && step !== undefined) {
      path[path.length - 1] = typeof step === 'number' ? step + 1 : '';
    } else if (step === '') {
      path[path.length - 1] = token.slice(1, -1).toLowerCase();
    }
  }
}

/** The line on which the list at a path of lower-case keys and indices opens. */
export function lineOfPath(text: string, wanted: readonly (string | number)[]): number | undefined {
  for (const { path, offset } of openings(text)) {
    if (path.length === wanted.length && path.every((step, depth) => step === wanted[depth])) {
      return lineAt(text, offset);
    }
  }
  return undefined;
}

/** Whether some JSON text could begin so. The parser's messages seldom give a position otherwise. */
function couldContinue(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error));
    return position ? Number(position[1]) >= start.length : /end of JSON/.test(messageOf(error));
  }
}

function syntaxError(text: string): InputError {
  if (couldContinue(text)) {
    const line = lineAt(text, text.trimEnd().length);
    return new InputError('the JSON ends too soon. Close its brackets, or save it again.', {
      line,
    });
  }
  let [sound, broken] = [0, text.length];
  while (broken - sound > 1) {
    const middle = (sound + broken) >> 1;
    if (couldContinue(text.slice(0, middle))) sound = middle;
    else broken = middle;
  }
  const found = excerpt(text.slice(sound, sound + 20).split('\n')[0]);
  const remedy = 'Look for a missing or stray comma, bracket or straight double quote.';
  return new InputError(`the JSON breaks at ${found}. ${remedy}`, { line: lineAt(text, sound) });
}

/** JSON.parse, with a limit on nesting and errors that give the line. */
export function parseJson(text: string): unknown {
  for (const { path, offset } of openings(text)) {
    if (path.length < LIMITS.nesting) continue;
    const problem = `brackets are nested over ${LIMITS.nesting} deep. Check that each one is closed.`;
    throw new InputError(problem, { line: lineAt(text, offset) });
  }
  try {
    return JSON.parse(text);
  } catch {
    throw syntaxError(text);
  }
}
