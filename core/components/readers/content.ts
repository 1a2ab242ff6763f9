import { statSync } from 'node:fs';
import { type Problem, SpanlightError } from '../../errors.ts';
import { fileError, readBytes } from '../../io/index.ts';

/** A name may come more than once, as a mail's `to` does. */
export type Field = [name: string, value: string];

/** What a document holds, whatever its format. */
export interface Content {
  text: string;
  fields: Field[];
}

export interface Source {
  file: string;
  /** For a file that does not state its own. */
  encoding?: string;
  onWarning(problem: Problem): void;
}

export function unreadable({ file }: Source, code: string, message: string, hint?: string): SpanlightError {
  return new SpanlightError(code, message, { place: { file }, hint });
}

export function warn({ file, onWarning }: Source, code: string, message: string, hint?: string): void {
  onWarning({ severity: 'warning', code, message, hint, place: { file } });
}

export function readWithinLimit(source: Source, megabytes: number, hint?: string): Buffer {
  try {
    if (statSync(source.file).size <= megabytes * 2 ** 20) return readBytes(source.file);
  } catch (error) {
    throw fileError(error, source.file, 'read');
  }
  throw unreadable(source, 'limit-exceeded', `the file is larger than the limit of ${megabytes} MB.`, hint);
}
