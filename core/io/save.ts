import { randomUUID } from 'node:crypto';
import { accessSync, constants, fchmodSync, mkdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { fileError, writeFileAtomic } from './files.ts';
import { movePath } from './move.ts';

/**
 * Saves a file that a user keeps, atomically, and makes its folder. Renaming alone would replace a link, drop the
 * file's permissions, and pass over a read-only mark.
 */
export function saveBytes(file: string, bytes: Uint8Array): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    const earlier = statSync(file, { throwIfNoEntry: false });
    if (earlier) accessSync(file, constants.W_OK);
    writeFileAtomic(earlier ? realpathSync(file) : file, (descriptor) => {
      if (earlier) fchmodSync(descriptor, earlier.mode);
      writeFileSync(descriptor, bytes);
    });
  } catch (error) {
    throw fileError(error, file, 'written');
  }
}

/** Streams into a file. It appears only once it is whole, so a failure leaves an earlier one as it was. */
export async function savePieces(file: string, pieces: AsyncIterable<string>): Promise<void> {
  const temporary = `${file}.${randomUUID()}.tmp`;
  try {
    await writeFile(temporary, pieces);
    movePath(temporary, file);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw fileError(error, file, 'written');
  }
}
