import { statSync } from 'node:fs';
import type { Context } from '../../engine/index.ts';
import { listFiles } from '../readers/listing.ts';

const MOST_NAMED = 3;

/** Changes when the file is replaced, whatever the clock of its file system says. */
function versionOf(file: string): string | undefined {
  try {
    const { ino, mtimeMs } = statSync(file);
    return `${ino} ${mtimeMs}`;
  } catch {
    return undefined;
  }
}

/** Notes the results that a folder holds. The function that it gives warns of those that have not been replaced since. */
export function watchEarlierResults(folder: string, extension: string, { logger }: Context): () => void {
  const earlier = listFiles(folder, { subfolders: true, excluded: [] })
    .filter(({ name }) => name.endsWith(extension))
    .map((listed) => ({ ...listed, version: versionOf(listed.file) }));
  return () => {
    const left = earlier.filter(({ file, version }) => version !== undefined && versionOf(file) === version);
    if (left.length === 0) return;
    const names = left.slice(0, MOST_NAMED).map(({ name }) => name);
    if (left.length > MOST_NAMED) names.push(`and ${left.length - MOST_NAMED} more`);
    logger.warn(
      `${folder} also holds results that this run did not write: ${names.join(', ')}. ` +
        'They are kept, and whatever reads that folder will find them. For the results of this run alone, use an empty folder.',
    );
  };
}
