import fs from 'node:fs';
import { isAbsolute, join, normalize } from 'node:path';
import { InputError, messageOf } from '../../errors.js';
import type { Files } from '../../report/files.js';
import { saveError, writeAtomically } from './atomic.js';
import { lockFolder } from './lock.js';

/** Lists the files that are ours to replace. It is not hidden, so that copies take it along. */
const MANIFEST = 'ocdma-files.txt';

/** A locked folder for results. It never replaces a file that ocdma did not write. */
export class OutputFolder {
  private readonly owned: Set<string>;
  private readonly written = new Set<string>();
  readonly hasManifest: boolean;
  readonly close: () => void;

  constructor(readonly path: string) {
    try {
      fs.mkdirSync(path, { recursive: true });
      this.close = lockFolder(path);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const problem = `cannot be used as a folder (${messageOf(error)}). Choose another with --out.`;
      throw new InputError(problem, { file: path });
    }
    this.hasManifest = this.has(MANIFEST);
    const listed = this.hasManifest
      ? fs.readFileSync(this.pathOf(MANIFEST), 'utf8').split(/\r?\n/)
      : [];
    // The list may have been damaged, and must never lead outside the folder.
    const inside = (name: string): boolean => !isAbsolute(name) && !normalize(name).startsWith('.');
    this.owned = new Set(listed.filter(inside));
  }

  pathOf(name: string): string {
    return join(this.path, name);
  }

  has(name: string): boolean {
    return fs.existsSync(this.pathOf(name));
  }

  /** Whether a file of this name is there, and is somebody else's. */
  isForeign(name: string): boolean {
    return !this.owned.has(name) && this.has(name);
  }

  refuseForeign(names: readonly string[]): void {
    const foreign = names.filter((name) => this.isForeign(name));
    if (foreign.length === 0) return;
    throw new InputError(
      `this would replace ${foreign.join(', ')}, which ocdma did not write here. Move ${foreign.length === 1 ? 'it' : 'them'}, or choose another folder with --out.`,
      { file: this.path },
    );
  }

  /** Records files as this run's before they exist, so that a kill cannot leave one that seems foreign. */
  claim(names: readonly string[]): void {
    for (const name of names) this.written.add(name);
    this.adopt(names);
  }

  /** Records files as an earlier run's. */
  adopt(names: readonly string[]): void {
    const fresh = names.filter((name) => !this.owned.has(name));
    if (fresh.length === 0) return;
    try {
      fs.appendFileSync(this.pathOf(MANIFEST), `\n${fresh.join('\n')}\n`);
    } catch (error) {
      throw saveError(this.pathOf(MANIFEST), error);
    }
    for (const name of fresh) this.owned.add(name);
  }

  /** Writes each file atomically. Returns the names passed over, since others' files have them. */
  write(files: Files): string[] {
    const same = (name: string): boolean =>
      fs.statSync(this.pathOf(name)).isFile() &&
      fs.readFileSync(this.pathOf(name)).equals(Buffer.from(files[name]));
    const foreign = Object.keys(files).filter((name) => this.isForeign(name) && !same(name));
    const names = Object.keys(files).filter((name) => !foreign.includes(name));
    this.claim(names);
    for (const name of names) writeAtomically(this.pathOf(name), files[name]);
    return foreign;
  }

  /** Removes what an earlier run wrote and this one has not, which would pass for this one's. */
  removeStale(): void {
    for (const name of this.owned) {
      if (this.written.has(name)) continue;
      if (fs.statSync(this.pathOf(name), { throwIfNoEntry: false })?.isFile())
        fs.rmSync(this.pathOf(name));
      this.owned.delete(name);
    }
    writeAtomically(this.pathOf(MANIFEST), `${[...this.owned].join('\n')}\n`);
  }
}
