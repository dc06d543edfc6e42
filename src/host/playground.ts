import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { dirname, parse, resolve } from 'node:path';
import { InputError, messageOf } from '../errors.js';
import { START_ELEMENT, type Example, type Start } from '../playground/start.js';
import { scriptJson } from '../report/page/html.js';
import { planFromText } from '../scenario/reading/from-text.js';
import type { CodeFileReader } from '../scenario/parse.js';
import { codeFilesIn, readText } from './read-files.js';

/** From `dist` by way of the package's root, so that it works from `src` under test too. */
const PAGE = new URL('../../dist/playground.html', import.meta.url);

/** The simulator as one HTML page. It opens on this scenario file, with its code files, if one is given. */
export function playgroundPage(scenarioFile?: string): string {
  const page = fs.readFileSync(PAGE, 'utf8');
  if (scenarioFile === undefined) return page;
  const from = page.indexOf(START_ELEMENT) + START_ELEMENT.length;
  const to = page.indexOf('</script>', from);
  const { examples } = JSON.parse(page.slice(from, to)) as Start;
  const own = exampleIn(scenarioFile);
  const start = {
    examples: [own, ...examples.filter(({ scenario }) => scenario !== own.scenario)],
  };
  return page.slice(0, from) + scriptJson(start).source + page.slice(to);
}

function exampleIn(file: string): Example {
  const { name, dir } = parse(file);
  const [scenario, read] = [readText(file), codeFilesIn(dir)];
  const files = new Map<string, string>();
  const readCode: CodeFileReader = (path, hints) => {
    const code = read(path, hints);
    files.set(path, readText(resolve(dir, path.replaceAll('\\', '/'))));
    return code;
  };
  planFromText(scenario, { file, name, readCode });
  return { name, scenario, files: Object.fromEntries(files) };
}

/** Writes the page. It replaces an earlier one, and no other file. */
export function savePage(file: string, page: string): void {
  let isForeign: boolean;
  try {
    const held = fs.statSync(file, { throwIfNoEntry: false });
    isForeign =
      held !== undefined && held.size > 0 && !fs.readFileSync(file).includes(START_ELEMENT);
    fs.mkdirSync(dirname(file), { recursive: true });
    if (!isForeign) fs.writeFileSync(file, page);
  } catch (error) {
    throw new InputError(
      `cannot be written (${messageOf(error)}). Give --out the name of a file, such as playground.html.`,
      { file },
    );
  }
  if (isForeign)
    throw new InputError(
      'this exists already, and is not a playground. Give another name with --out.',
      { file },
    );
}

/** The program that opens a file, and the file's path as that program knows it. */
function openerFor(path: string): [program: string, path: string] {
  if (process.platform === 'win32') return ['explorer.exe', path];
  if (process.platform === 'darwin') return ['open', path];
  if (process.env.WSL_DISTRO_NAME === undefined) return ['xdg-open', path];
  // Under WSL the browser is that of Windows.
  return ['explorer.exe', execFileSync('wslpath', ['-w', path], { encoding: 'utf8' }).trim()];
}

/** Hands the file to the system's browser. Gives false where there is nothing to hand it to. */
export async function openInBrowser(file: string): Promise<boolean> {
  try {
    const [program, path] = openerFor(resolve(file));
    const opener = spawn(program, [path], { detached: true, stdio: 'ignore' });
    opener.unref();
    await once(opener, 'spawn');
    return true;
  } catch {
    return false;
  }
}
