import { stringify } from 'yaml';
import { InputError, messageOf } from '../../errors.js';
import { decodeText } from '../../scenario/files/text.js';
import type { Source } from '../address.js';
import { valueAt, valuesOf } from '../form/yaml-edit.js';
import type { Core } from '../workers/core.worker.js';
import { WorkerHandle } from '../workers/handle.js';

/** A file is kept in the browser's history, once for each change. */
const MOST_BYTES = 4 * 2 ** 20;

const HINTS = 'To state a grid or a layout, name the file under codes with it, and drop it again.';

/** For changes of code, which may take a search. */
export const codeWorker = new WorkerHandle<Core>('core');

function isScenario(name: string, text: string): boolean {
  return (
    /\.ya?ml$/i.test(name) ||
    (/\bcodes"?\s*:/i.test(text) && valueAt(valuesOf(text), ['codes']) !== undefined)
  );
}

/** The source with these files taken in: a scenario replaces it, and a code file joins it. */
export async function withFiles(source: Source, given: readonly File[]): Promise<Source> {
  const texts = await Promise.all(
    given.map(async (file) => ({ name: file.name, text: await textOf(file) })),
  );
  let { scenario, files } = source;
  scenario = texts.find(({ name, text }) => isScenario(name, text))?.text ?? scenario;
  const codes = texts.filter(({ name, text }) => !isScenario(name, text));
  files = { ...files, ...Object.fromEntries(codes.map(({ name, text }) => [name, text])) };
  if (codes.length > 0) {
    const names = codes.map(({ name }) => name);
    scenario = await codeWorker
      .call((core) => core.withCodeFiles({ scenario, files }, names))
      .catch((error: unknown) => {
        throw new Error(`${messageOf(error)} The scenario is as it was. ${HINTS}`);
      });
  }
  // A file that the scenario does not name would only lengthen the address.
  return {
    scenario,
    files: Object.fromEntries(
      Object.entries(files).filter(
        ([name]) => scenario.includes(name) || codes.some((code) => code.name === name),
      ),
    ),
  };
}

/** A saved result stands for the scenario in it. */
function scenarioOrSelf(text: string): string {
  if (!text.includes('"formatVersion"')) return text;
  try {
    return stringify((JSON.parse(text) as { scenario?: object }).scenario) ?? text;
  } catch {
    return text;
  }
}

async function textOf(file: File): Promise<string> {
  try {
    if (file.size > MOST_BYTES)
      throw new InputError(
        `this page takes files of up to ${MOST_BYTES / 2 ** 20} MB. Use the ocdma command for it.`,
      );
    return scenarioOrSelf(decodeText(new Uint8Array(await file.arrayBuffer())));
  } catch (error) {
    throw error instanceof InputError ? error.at({ file: file.name }) : error;
  }
}
