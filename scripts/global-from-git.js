// `npm install --global GIT-URL` builds the package in a temporary clone, with a second npm that
// inherits --global. That one replaces the folder being installed by a link to the clone, which is
// then deleted. This puts the folder back, with its dependencies, for the first npm to fill.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import { basename, join } from 'node:path';

export function mendGlobalInstall() {
  const clone = fs.realpathSync('.');
  if (process.env.npm_config_global !== 'true' || !basename(clone).startsWith('git-clone')) return;
  const { name, dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  const folder = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), name);
  if (!fs.existsSync(folder) || fs.realpathSync(folder) !== clone) return;

  fs.unlinkSync(folder);
  fs.mkdirSync(folder);
  fs.writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies }));
  const flags = '--global=false --prefix=. --no-package-lock --ignore-scripts --no-audit --no-fund';
  execSync(`npm install ${flags}`, { cwd: folder, stdio: ['ignore', 2, 2] });
}
