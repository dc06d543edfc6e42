import { InputError } from '../../errors.js';
import { decodeText } from '../../scenario/files/text.js';
import type { Source } from '../address.js';
import { valueAt, valuesOf } from '../form/yaml-edit.js';
import type { Core } from '../workers/core.worker.js';
import { WorkerHandle } from '../workers/handle.js';

/** A file is kept in the address, which is written again at each change. */
const MOST_BYTES = 4 * 2 ** 20;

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
  if (codes.length > 0)
    scenario = await codeWorker.call((core) => core.withCodeFiles(scenario, codes));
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

async function textOf(file: File): Promise<string> {
  try {
    if (file.size > MOST_BYTES)
      throw new InputError(
        `this page takes files of up to ${MOST_BYTES / 2 ** 20} MB. Use the ocdma command for it.`,
      );
    return decodeText(new Uint8Array(await file.arrayBuffer()));
  } catch (error) {
    throw error instanceof InputError ? error.at({ file: file.name }) : error;
  }
}
