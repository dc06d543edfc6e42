// The licences and notices of other people's code that the build copies into `dist`.
import fs from 'node:fs';
import { join } from 'node:path';

const RULE = `\n\n${'='.repeat(80)}\n\n`;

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
  const packagesByTerms = new Map();
  for (const folder of [...new Set(folders)].sort()) {
    const manifest = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'));
    const terms = termsOf(folder, manifest);
    const packages = packagesByTerms.get(terms) ?? [];
    packagesByTerms.set(terms, [...packages, `${manifest.name} ${manifest.version}`]);
  }
  const sections = [...packagesByTerms].map(([terms, names]) => `${names.join('\n')}\n\n${terms}`);
  return `${['ocdma-sim includes these packages, under these terms.', ...sections].join(RULE)}\n`;
}
