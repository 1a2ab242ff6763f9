import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { version } from './installation.ts';
import { movePath, removePath } from './move.ts';
import { userDataFolder } from './user-data.ts';

let root: string | undefined;

function cacheRoot(): string {
  try {
    const folder = join(userDataFolder(), 'cache');
    mkdirSync(folder, { recursive: true });
    removePath(mkdtempSync(join(folder, 'probe-')));
    return folder;
  } catch {
    // Code is run from here, so it must not be a name that another user could have prepared.
    return mkdtempSync(join(tmpdir(), 'spanlight-cache-'));
  }
}

/** A folder of derived files, one for each `key`. It appears whole or not at all, however many make it at once. */
export class CachedFolder {
  readonly path: string;

  constructor(kind: string, key: unknown) {
    const hash = createHash('sha256').update(JSON.stringify([version, key]));
    root ??= cacheRoot();
    this.path = join(root, `${kind}-${hash.digest('hex').slice(0, 16)}`);
  }

  get exists(): boolean {
    return existsSync(this.path);
  }

  /** An empty folder to fill, and then to `publish`. */
  draft(): string {
    mkdirSync(join(this.path, '..'), { recursive: true });
    return mkdtempSync(`${this.path}.draft-`);
  }

  publish(draft: string): void {
    try {
      movePath(draft, this.path);
    } catch (error) {
      removePath(draft);
      if (!this.exists) throw error;
    }
  }
}
