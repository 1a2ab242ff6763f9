import { randomUUID } from 'node:crypto';
import { rename, rm, writeFile } from 'node:fs/promises';
import { fileError } from '../../core/io/files.ts';

/** Streams into a file. It appears only once it is whole, so a failure leaves an earlier export as it was. */
export async function writePieces(file: string, pieces: AsyncIterable<string>): Promise<void> {
  const temporary = `${file}.${randomUUID()}.tmp`;
  try {
    await writeFile(temporary, pieces);
    await rename(temporary, file);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw fileError(error, file, 'written');
  }
}
