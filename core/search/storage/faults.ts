import { SpanlightError } from '../../errors.ts';

/** The version of every file in an index. */
export const FORMAT_VERSION = 1;

export function damaged(file: string, cause: string): SpanlightError {
  return new SpanlightError('index-damaged', `this file of the index is damaged: ${cause}.`, {
    place: { file },
    hint: 'Restore it from a copy, or build the index again.',
  });
}

export function checkVersion(file: string, version: unknown): void {
  if (version === FORMAT_VERSION) return;
  if (typeof version !== 'number' || version < FORMAT_VERSION) throw damaged(file, 'it has no valid version');
  const message = `the index has format ${version}, and this release reads format ${FORMAT_VERSION}.`;
  throw new SpanlightError('newer-format', message, {
    place: { file },
    hint: 'Use a newer Spanlight, or build an index in another folder.',
  });
}
