import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type YAMLError } from 'yaml';
import { InputError, messageOf } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { looseName } from './forms.js';
import { checkShape } from './tidy.js';

/** The YAML parser needs about a hundred times a file's size in memory. Longer files must be JSON. */
const MOST_YAML_CHARACTERS = 2 ** 20;

const SLASHES = 'there is a // comment. Start comments with #.';

type Path = readonly (string | number)[];

export interface ParsedText {
  readonly value: unknown;
  /** The line of the value at this path or, where it is missing, of the nearest one around it. */
  lineAt(path: Path): number | undefined;
  /** The text of a single value as it was typed; empty for a list, a map or a missing value. */
  sourceAt(path: Path): string;
}

/** Reads YAML, of which JSON is a part. */
export function parseYaml(text: string, file: string): ParsedText {
  if (text.length > MOST_YAML_CHARACTERS) return parseLongJson(text, file);
  const lineCounter = new LineCounter();
  const lineOf = (offset: number): number => lineCounter.linePos(offset).line;
  // Text pasted from a page often has no-break spaces, which look right and which YAML refuses.
  const document = parseDocument(text.replaceAll('\u00a0', ' '), {
    lineCounter,
    prettyErrors: false,
    stringKeys: true,
    merge: true,
    logLevel: 'error',
  });
  const [mistake] = [...document.errors, ...document.warnings];
  if (mistake?.code === 'RESOURCE_EXHAUSTION') {
    throw new InputError(`values nest more than ${LIMITS.nesting} deep. Write them out plainly.`, {
      file,
    });
  }
  if (mistake !== undefined) {
    throw new InputError(`not valid YAML or JSON: ${adviceOn(mistake, text)}`, {
      file,
      line: lineOf(mistake.pos[0]),
    });
  }
  // With one line of JSON after it, such a comment is valid YAML: the whole is a text.
  if (/^\s*\/[/*].*\n\s*\{/.test(text)) throw new InputError(SLASHES, { file, line: 1 });
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: 1000 });
    checkShape(value);
  } catch (error) {
    if (error instanceof InputError) throw error.at({ file });
    throw new InputError(`${messageOf(error)}. Write the values out without aliases.`, { file });
  }

  const find = (path: Path): { node: unknown; offset?: number } => {
    let node: unknown = document.contents;
    let offset = document.contents?.range[0];
    for (const step of path) {
      if (isSeq(node) && typeof step === 'number') {
        node = node.items[step];
        if (isNode(node)) offset = node.range?.[0];
      } else if (isMap(node)) {
        const pair = node.items.findLast(
          ({ key }) => isScalar(key) && looseName(String(key.value)) === looseName(String(step)),
        );
        // A lone value stands for a list of one, so an index may have nothing to step into.
        if (pair === undefined) continue;
        if (isNode(pair.key)) offset = pair.key.range?.[0];
        node = pair.value;
      }
    }
    return { node, offset };
  };
  return {
    value,
    lineAt(path) {
      const { offset } = find(path);
      return offset === undefined ? undefined : lineOf(offset);
    },
    sourceAt(path) {
      const { node } = find(path);
      return (isScalar(node) && node.source) || '';
    },
  };
}

function adviceOn({ code, message }: YAMLError, text: string): string {
  if (code === 'MULTIPLE_DOCS') return 'there are several documents. Keep one scenario to a file.';
  if (/^\s*```/m.test(text)) return 'there is a Markdown fence. Remove the lines of ```.';
  if (/^\s*\/[/*]/m.test(text)) return SLASHES;
  return `${message.replace(/\.$/, '')}. Check the brackets, quotes and indentation.`;
}

function parseLongJson(text: string, file: string): ParsedText {
  try {
    return { value: JSON.parse(text), lineAt: () => undefined, sourceAt: () => '' };
  } catch (error) {
    const problem = `a scenario over 1 MiB must be JSON, and this is not (${messageOf(error)}). Move long codes to files of their own.`;
    throw new InputError(problem, { file });
  }
}
