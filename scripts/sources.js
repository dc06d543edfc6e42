// Whether `dist` was built from the sources as they stand.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';

export const SOURCES = ['src', 'scripts', 'scenarios', 'package.json', 'tsconfig.json'];
export const STAMP = 'dist/.sources';

export function pathsIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true });
  return names.map((name) => join(folder, name).replaceAll('\\', '/')).sort();
}

export function sourcesDigest() {
  const hash = createHash('sha256');
  for (const path of SOURCES.flatMap((name) => (name.includes('.') ? name : pathsIn(name)))) {
    if (fs.statSync(path).isFile()) hash.update(path).update(fs.readFileSync(path));
  }
  return hash.digest('hex');
}

export function isBuilt() {
  return fs.existsSync(STAMP) && fs.readFileSync(STAMP, 'utf8') === sourcesDigest();
}
