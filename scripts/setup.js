// Installs and builds whatever is missing, so that `npm start` and `npm test` work on a fresh clone.
// It leaves alone what was installed on purpose: by pnpm, say, or with `--omit=dev`.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mendGlobalInstall } from './global-from-git.js';
import { isBuilt, SOURCES } from './sources.js';

/** The scripts that need the build, and none of the tools. */
const FOR_USERS = ['prepare', 'start', 'playground'];

const readJson = (path) => JSON.parse(fs.readFileSync(path, 'utf8'));
const run = (command, cwd) => execSync(command, { cwd, stdio: ['ignore', 2, 2] });

/** Only npm goes by the versions in its lock file. */
function areInstalled(wanted) {
  const isByNpm = fs.existsSync('node_modules/.package-lock.json');
  const { packages } = readJson('package-lock.json');
  return Object.keys(wanted).every((name) => {
    const folder = `node_modules/${name}`;
    const manifest = `${folder}/package.json`;
    if (!fs.existsSync(manifest)) return false;
    return !isByNpm || readJson(manifest).version === packages[folder].version;
  });
}

/** `npm install --global GIT-URL` runs this, and hands its --global down. */
function installAll(folder) {
  run(
    'npm ci --global=false --prefix=. --include=dev --ignore-scripts --no-audit --no-fund',
    folder,
  );
}

/** Builds in a copy, so that the tools stay out of node_modules. */
function buildElsewhere() {
  const copy = fs.mkdtempSync(join(tmpdir(), 'ocdma-build-'));
  try {
    for (const path of [...SOURCES, 'package-lock.json', 'LICENSE'])
      fs.cpSync(path, join(copy, path), { recursive: true });
    installAll(copy);
    run(`"${process.execPath}" scripts/build.js`, copy);
    fs.rmSync('dist', { recursive: true, force: true });
    fs.cpSync(join(copy, 'dist'), 'dist', { recursive: true });
  } finally {
    fs.rmSync(copy, { recursive: true, force: true });
  }
}

const { dependencies, devDependencies } = readJson('package.json');
const omitsTools = areInstalled(dependencies) && !fs.existsSync('node_modules/typescript');
if (omitsTools && FOR_USERS.includes(process.env.npm_lifecycle_event)) {
  if (!isBuilt()) buildElsewhere();
} else {
  if (!areInstalled({ ...dependencies, ...devDependencies })) installAll('.');
  await import('./build.js');
}
mendGlobalInstall();
