// The licences and notices of other people's code that the build copies into `dist`.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const RULE = `\n\n${'='.repeat(80)}\n\n`;

const manifestOf = (folder) => JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'));

/** Code that lies inside a package, or our own, under terms that no licence file gives. */
function inlinedTerms(name) {
  const file = `scripts/notices/${name}.txt`;
  return fs.existsSync(file) ? [fs.readFileSync(file, 'utf8').trim()] : [];
}

function termsOf(folder, { license }) {
  const read = (name) => fs.readFileSync(join(folder, name), 'utf8').trim();
  const names = fs.readdirSync(folder).sort();
  const files = names.filter((name) => /^(licen[cs]e|notice|copying)/i.test(name));
  if (files.length > 0) return files.map(read).join('\n\n');
  // Some packages give their terms at the end of their README.
  const readme = names.find((name) => /^readme/i.test(name));
  const section = readme && /^#*\s*licen[cs]e\b.*/ims.exec(read(readme))?.[0];
  return `Licence: ${license}\n\n${section ?? ''}`.trim();
}

/** The terms of every package that one of these files lies in. Packages with equal terms share them. */
export function noticesFor(paths) {
  const folders = paths.flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  return noticesOf(folders, inlinedTerms('fdlibm'));
}

/** The terms of these packages, and of all that they depend on. */
export function noticesWithin(names) {
  const folders = new Set(names.map((name) => fs.realpathSync(join('node_modules', name))));
  for (const folder of folders) {
    const places = createRequire(join(folder, 'package.json')).resolve;
    for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
      const found = places.paths(name)?.find((place) => fs.existsSync(join(place, name)));
      if (found && !name.startsWith('@types/')) folders.add(fs.realpathSync(join(found, name)));
    }
  }
  return noticesOf(folders);
}

function noticesOf(folders, more = []) {
  const packagesByTerms = new Map();
  for (const folder of [...new Set(folders)].sort()) {
    const manifest = manifestOf(folder);
    const terms = [termsOf(folder, manifest), ...inlinedTerms(manifest.name)].join('\n\n');
    const packages = packagesByTerms.get(terms) ?? [];
    packagesByTerms.set(terms, [...packages, `${manifest.name} ${manifest.version}`]);
  }
  const sections = [...packagesByTerms].map(([terms, names]) => `${names.join('\n')}\n\n${terms}`);
  return `${['ocdma-sim includes these packages, under these terms.', ...sections, ...more].join(RULE)}\n`;
}
