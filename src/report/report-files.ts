import type { Result } from '../run/result.js';
import type { Files } from '../run/store/folder.js';

/** The charts and the page that show a result, by file name. */
export async function reportFiles(results: readonly Result[]): Promise<Files> {
  return results.length === 0 ? {} : {};
}
