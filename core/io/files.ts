import { closeSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { threadId } from 'node:worker_threads';
import { messageOf, SpanlightError } from '../errors.ts';
import { movePath } from './move.ts';

const CAUSES: Record<string, [code: string, cause: string]> = {
  ENOENT: ['not-found', 'there is no such file or folder'],
  ENOTDIR: ['not-a-folder', 'a part of the path is a file, not a folder'],
  EEXIST: ['not-a-folder', 'a file of that name is in the way'],
  EISDIR: ['not-a-file', 'it is a folder, not a file'],
  EACCES: ['permission-denied', 'permission was denied'],
  EPERM: ['permission-denied', 'permission was denied'],
  EROFS: ['permission-denied', 'the disk is read-only'],
  EBUSY: ['file-in-use', 'another program is using it'],
  ENAMETOOLONG: ['invalid-file-name', 'its name is too long'],
  ENOSPC: ['disk-full', 'the disk is full'],
  EDQUOT: ['disk-full', 'the disk quota is used up'],
  ERR_FS_FILE_TOO_LARGE: ['limit-exceeded', 'it is larger than the limit of 2 GB'],
  ELOOP: ['link-loop', 'its links form a loop'],
};

/** Puts a file system error into words. `action` completes "cannot be …", such as "read". */
export function fileError(error: unknown, file: string, action: string): SpanlightError {
  if (error instanceof SpanlightError) return error;
  const systemCode = (error as NodeJS.ErrnoException).code ?? '';
  const [code, cause] = CAUSES[systemCode] ?? ['file-system', messageOf(error)];
  // A folder's listing gives U+FFFD for the bytes of a name that are not UTF-8, and no file has the resulting name.
  if (code === 'not-found' && file.includes('\ufffd')) {
    const hint = 'Rename it, for example with "convmv -f latin1 -t utf8".';
    const message = `cannot be ${action}: its name is not in UTF-8.`;
    return new SpanlightError('invalid-file-name', message, { place: { file }, hint, cause: error });
  }
  const mayBeOpen = process.platform === 'win32' && systemCode === 'EPERM';
  const hint = mayBeOpen ? 'If another program has it open, close it there.' : undefined;
  return new SpanlightError(code, `cannot be ${action}: ${cause}.`, { place: { file }, hint, cause: error });
}

export function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw fileError(error, file, 'read');
  }
}

function writeThrough(file: string, write: (descriptor: number) => void): void {
  const descriptor = openSync(file, 'w');
  try {
    write(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Writes beside the file and renames, so that a reader sees the old content or the new, never a part.
 * `content` can be a function that writes to the open file.
 */
export function writeFileAtomic(file: string, content: string | Uint8Array | ((descriptor: number) => void)): void {
  const temporary = `${file}.${process.pid}-${threadId}.tmp`;
  try {
    if (typeof content === 'function') writeThrough(temporary, content);
    else writeFileSync(temporary, content);
    movePath(temporary, file);
  } catch (error) {
    try {
      rmSync(temporary, { force: true });
    } catch {
      // The first error is the one that explains.
    }
    throw fileError(error, file, 'written');
  }
}
