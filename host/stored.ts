import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { type ZodType, z } from 'zod';
import { SpanlightError } from '../core/errors.ts';
import { decodeText } from '../core/io/decode.ts';
import { fileError, readBytes, writeFileAtomic } from '../core/io/files.ts';
import { installationIn, movedFrom } from './bundled.ts';

const VERSION = 1;

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(decodeText(bytes));
  } catch {
    return undefined;
  }
}

/** Reads one of the workbench's own JSON files. A missing file gives `undefined`. */
export function readStored<Content>(file: string, schema: ZodType<Content>): Content | undefined {
  if (!existsSync(file)) return undefined;
  const json = parseJson(readBytes(file));
  const version = z.object({ version: z.number() }).safeParse(json).data?.version;
  if (version !== undefined && version > VERSION) {
    throw new SpanlightError('newer-format', `it was written by a newer Spanlight (format ${version}).`, {
      place: { file },
      hint: 'Update Spanlight, or set SPANLIGHT_HOME to another folder.',
    });
  }
  const installation = z.object({ installation: z.string() }).safeParse(json).data?.installation;
  const content = schema.safeParse(installation ? movedFrom(installation, json) : json);
  if (content.success) return content.data;
  throw new SpanlightError('damaged-file', 'the file is damaged.', { place: { file } });
}

export function createFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileError(error, folder, 'created');
  }
}

export function writeStored(file: string, content: object): void {
  createFolder(dirname(file));
  const installation = installationIn(JSON.stringify(content));
  writeFileAtomic(file, JSON.stringify({ version: VERSION, installation, ...content }));
}
