// On Windows a file cannot be replaced, nor a folder moved, while any program has it or a file in it open. A virus
// scanner, the search indexer or a reader of our own does so for a moment, so the refusal is waited out.
import { renameSync, rmSync, statSync } from 'node:fs';

const PATIENCE_MS = 3000;
const LONGEST_PAUSE_MS = 100;
const IN_USE = ['EPERM', 'EACCES', 'EBUSY', 'ENOTEMPTY'];

const pause = (ms: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

function patiently(action: () => void, isHopeless = () => false): void {
  for (let waited = 0, next = 1; ; waited += next, next = Math.min(2 * next, LONGEST_PAUSE_MS)) {
    try {
      action();
      return;
    } catch (error) {
      const mayPass = process.platform === 'win32' && IN_USE.includes((error as NodeJS.ErrnoException).code ?? '');
      if (!mayPass || waited >= PATIENCE_MS || isHopeless()) throw error;
      pause(next);
    }
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Renames a file or a folder in one step. A file that is in the way is replaced. */
export function movePath(from: string, to: string): void {
  // Windows gives the same error for a folder that is in the way, which will stay there.
  patiently(
    () => renameSync(from, to),
    () => isFolder(to),
  );
}

/** Removes a file, or a folder with all that is in it, if it is there. */
export function removePath(path: string): void {
  patiently(() => rmSync(path, { recursive: true, force: true }));
}
