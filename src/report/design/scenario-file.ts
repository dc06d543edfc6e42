import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Document, isCollection, visit } from 'yaml';
import { InputError, messageOf } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { digest } from '../../math/digest.js';
import { parseScenario } from '../../scenario/parse.js';
import type { ScenarioInput } from '../../scenario/schema.js';
import { entryOf } from '../../study/design/assigned-candidate.js';
import type { Design } from '../../study/design/design.js';
import { SPECIMEN } from '../../study/design/real-link.js';
import { budgetText, targetText } from './text.js';

const ENDINGS = ['.yaml', '.yml'];

/** The ranked codes, at each count of users that one of them just carries or just fails to. */
export function winnersScenario({ brief, ranking }: Design): ScenarioInput {
  const { seed, assignment, offsets, receiver } = brief;
  const counts = ranking.flatMap(({ maxUsers, limitedBy }) =>
    limitedBy === 'codewords' || maxUsers === LIMITS.users ? [maxUsers] : [maxUsers, maxUsers + 1],
  );
  const users = [...new Set(counts)].sort((a, b) => a - b);
  const codes = ranking.map(({ code }) => entryOf(code, brief.codes));
  if (brief.link === undefined) return { codes, users, seed, assignment, offsets, receiver };
  // Without a name it takes its file's, so its results do not replace those of the link's scenario.
  const unsaid: Record<string, unknown> = { ...parseScenario(SPECIMEN), name: brief.link.name };
  const said = Object.entries(brief.link).filter(
    ([key, value]) => !isDeepStrictEqual(value, unsaid[key]),
  );
  return { codes, users, ...Object.fromEntries(said) };
}

/** A first line that fits only this very text, so that an edited file counts as the user's own. */
function sealed(text: string): string {
  return `# Written by "ocdma design", which may replace it until you edit it. ${digest(text).slice(0, 12)}\n${text}`;
}

function isUntouched(path: string): boolean {
  const stats = statSync(path);
  if (!stats.isFile() || stats.size > LIMITS.fileBytes) return false;
  const text = readFileSync(path, 'utf8');
  return text === sealed(text.slice(text.indexOf('\n') + 1));
}

/** Refuses a path that `saveWinners` would, so that no search is spent on it. */
export function checkWinnersPath(path: string): void {
  if (!ENDINGS.includes(extname(path).toLowerCase())) {
    throw new InputError('the scenario is YAML, so end its name in .yaml.', { file: path });
  }
  if (existsSync(path) && !isUntouched(path)) {
    const problem = 'this exists, and is not as design left it. Choose another name, or remove it.';
    throw new InputError(problem, { file: path });
  }
}

export function saveWinners(path: string, design: Design): void {
  checkWinnersPath(path);
  const document = new Document(winnersScenario(design));
  visit(document, (_, node) => {
    if (isCollection(node) && node !== document.contents)
      node.flow = node !== document.get('codes');
  });
  const about = `# The best codes at ${targetText(design.brief)}, ${budgetText(design.brief)}.\n`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, sealed(about + document.toString({ lineWidth: 0 })));
  } catch (error) {
    throw new Error(`cannot write ${path} (${messageOf(error)}). Choose another place.`, {
      cause: error,
    });
  }
}
