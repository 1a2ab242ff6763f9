import { basename, extname, join, relative } from 'node:path';
import { INITIAL_VIEW } from '../../core/cas/built-in-types.ts';
import { decodeText } from '../../core/io/decode.ts';
import { readBytes } from '../../core/io/files.ts';
import type { IndexedDocument, IndexInfo, Match } from '../../core/search/types.ts';
import type { DocumentRequest, LocatedDocument } from '../contract/search.ts';
import { whatIsAt } from '../files/folders.ts';

const CAS_ENDINGS = ['.xmi', '.xcas', '.json', '.xml'].flatMap((ending) => [ending, `${ending}.gz`]);

const isFile = (path?: string) => path !== undefined && whatIsAt(path) === 'file';

/** The names that a recorded file may have in a folder that stands in for its own. */
function movedNames(file: string | undefined, home: string | undefined): string[] {
  return file ? [...(home ? [relative(home, file)] : []), basename(file)] : [];
}

function casCandidates(info: IndexInfo, { name, casFile }: IndexedDocument, chosen?: string): string[] {
  const folder = chosen ?? info.casDirectory;
  const stems = [name, name.slice(0, name.length - extname(name).length), basename(name)];
  const names = stems.flatMap((stem) => CAS_ENDINGS.map((ending) => stem + ending));
  return candidates(chosen ? undefined : casFile, folder, [
    names[0],
    ...movedNames(casFile, info.casDirectory),
    ...names,
  ]);
}

function originalCandidates(info: IndexInfo, { name, originalFile }: IndexedDocument, chosen?: string): string[] {
  const names = [name, ...movedNames(originalFile, info.originalsDirectory)];
  return candidates(chosen ? undefined : originalFile, chosen ?? info.originalsDirectory, names);
}

function candidates(recorded: string | undefined, folder: string | undefined, names: string[]): string[] {
  return [...(recorded ? [recorded] : []), ...(folder ? names.map((name) => join(folder, name)) : [])];
}

/** Finds a hit's CAS or its original, and falls back on the text that the index holds. */
export function locateDocument(
  info: IndexInfo,
  document: IndexedDocument,
  matches: Match[],
  { wanted, sources, at = matches[0] }: DocumentRequest,
): LocatedDocument {
  const files =
    wanted === 'analysis'
      ? casCandidates(info, document, sources.casDirectory)
      : originalCandidates(info, document, sources.originalsDirectory);
  const file = files.find(isFile);
  const view = at?.view;
  const { text = '' } =
    document.views.find(({ name }) => name === (view ?? INITIAL_VIEW)) ?? document.views.at(0) ?? {};
  // An original may have been edited since, or may hold markup that the analysed text lacks.
  const shown = file && wanted === 'original' ? decodeText(readBytes(file), { file }) : undefined;
  const inView = matches
    .filter((match) => match.view === view && (shown === undefined || shown.startsWith(match.text, match.begin)))
    .map(({ begin, end }) => ({ begin, end }));
  return {
    file: file ?? files[0] ?? document.name,
    storedText: file ? undefined : text,
    view,
    // The viewer can do without a recorded type system that is gone, but must report a chosen one.
    typeSystem: sources.typeSystemFile ?? [info.typeSystemFile].find(isFile),
    matches: inView,
    match: Math.max(
      0,
      inView.findIndex(({ begin }) => begin === at?.begin),
    ),
  };
}
