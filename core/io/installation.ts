import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, symlinkSync, unlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { userDataFolder } from './user-data.ts';

function findRoot(folder: string): string {
  const found = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return found ? folder : findRoot(dirname(folder));
}

const ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));

/** An AppImage is mounted under a new name at each launch, and so is a macOS application that is still in quarantine. */
const MOVES = /\/(\.mount_[^/]+|AppTranslocation)\//.test(ROOT);

/** A link to the installation whose own path stays the same. */
function lastingRoot(): string {
  const link = join(userDataFolder(), 'installation');
  try {
    if (existsSync(link) && realpathSync(link) === ROOT) return link;
    mkdirSync(dirname(link), { recursive: true });
    if (lstatSync(link, { throwIfNoEntry: false })) unlinkSync(link);
    symlinkSync(ROOT, link);
    return link;
  } catch {
    return ROOT;
  }
}

/** A file that ships with Spanlight, such as `installedFile('dist/pipeline.worker.js')`. */
export function installedFile(...parts: string[]): string {
  // Pipelines, runs and indexes keep the paths of the bundled descriptors and documents.
  const isKept = MOVES && /^(descriptors|assets)\b/.test(parts[0] ?? '');
  return join(isKept ? lastingRoot() : ROOT, ...parts);
}

/** Spanlight's version, such as `1.2.0`. */
export const version: string = JSON.parse(readFileSync(installedFile('package.json'), 'utf8')).version;
