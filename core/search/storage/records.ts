// The small JSON files of an index, each with a version and a checksum.
import { closeSync, existsSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { crc32 } from 'node:zlib';
import { fileError, readBytes } from '../../io/files.ts';
import { movePath } from '../../io/move.ts';
import { checkVersion, damaged, FORMAT_VERSION } from './faults.ts';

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
  const checksum = crc32(JSON.stringify(content));
  try {
    synced(`${file}.tmp`, 'w', `${JSON.stringify({ version: FORMAT_VERSION, checksum, content })}\n`);
    syncFolder(dirname(file));
    movePath(`${file}.tmp`, file);
    syncFolder(dirname(file));
  } catch (error) {
    throw fileError(error, file, 'written');
  }
}

export function readRecord<Content>(file: string): Content | undefined {
  if (!existsSync(file)) return undefined;
  const text = new TextDecoder().decode(readBytes(file));
  let record: { version?: unknown; checksum?: unknown; content?: Content } | null;
  try {
    record = JSON.parse(text);
  } catch {
    throw damaged(file, 'it is not JSON');
  }
  checkVersion(file, record?.version);
  if (record?.content && crc32(JSON.stringify(record.content)) === record.checksum) return record.content;
  throw damaged(file, 'its checksum is wrong');
}
