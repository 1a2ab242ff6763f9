// The small JSON files of an index, each with a version and a checksum.
import { closeSync, existsSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { crc32 } from 'node:zlib';
import { fileError, readBytes } from '../../io/files.ts';
import { movePath } from '../../io/move.ts';
import { checkVersion, damaged, FORMAT_VERSION } from './faults.ts';
import { objectOf, parseShaped, type Shape } from './shapes.ts';

/** Nothing for content that is missing, or nested too deeply to be written as JSON again. */
function checksumOf(content: unknown): number | undefined {
  try {
    return crc32(JSON.stringify(content));
  } catch {
    return undefined;
  }
}

function synced(path: string, flags: string, content?: string): void {
  const descriptor = openSync(path, flags);
  try {
    if (content !== undefined) writeFileSync(descriptor, content);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function syncFolder(folder: string): void {
  try {
    synced(folder, 'r');
  } catch {
    // Windows and some network file systems cannot sync a folder.
  }
}

/** Unlike a plain atomic write, this survives a power cut, which it must: old segments are deleted right after. */
export function writeRecord(file: string, content: object): void {
  const checksum = checksumOf(content);
  try {
    synced(`${file}.tmp`, 'w', `${JSON.stringify({ version: FORMAT_VERSION, checksum, content })}\n`);
    syncFolder(dirname(file));
    movePath(`${file}.tmp`, file);
    syncFolder(dirname(file));
  } catch (error) {
    throw fileError(error, file, 'written');
  }
}

export function readRecord<Content>(file: string, shape: Shape): Content | undefined {
  if (!existsSync(file)) return undefined;
  const text = new TextDecoder().decode(readBytes(file));
  const { version, checksum, content } = parseShaped<Record<string, unknown>>(text, objectOf({}), file, 'it');
  checkVersion(file, version);
  if (checksum === undefined || checksumOf(content) !== checksum) throw damaged(file, 'its checksum is wrong');
  if (!shape(content)) throw damaged(file, 'its content has the wrong shape');
  return content as Content;
}
