// Importing this keeps a defect of V8 out of the results, in every thread of the process.
//
// Maglev, one of V8's compilers, may leave out an object and rebuild it later. Objects so rebuilt
// can share one number, and then each reads what was last written to any of them (Chromium issue
// 547819997). Node.js 24 to 26 do this, at random, since it depends on when the compiler finishes.
import { setFlagsFromString } from 'node:v8';

/** V8 11 has no such flag, and the defect was mended in the course of V8 15. */
const AFFECTED = { oldest: 12, newest: 15 };

const major = Number.parseInt(process.versions.v8);
// Bun gives a version of V8, but has another engine.
if (!process.versions.bun && major >= AFFECTED.oldest && major <= AFFECTED.newest) {
  setFlagsFromString('--no-maglev-escape-analysis');
}
