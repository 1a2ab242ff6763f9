import { basename, extname, join, relative } from 'node:path';
import { INITIAL_VIEW } from '../../core/cas/built-in-types.ts';
import { formatOf } from '../../core/components/readers/file-formats.ts';
import { ROW_LABEL } from '../../core/components/source-information.ts';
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
  const names = [name.replace(ROW_LABEL, ''), ...movedNames(originalFile, info.originalsDirectory)];
  return candidates(chosen ? undefined : originalFile, chosen ?? info.originalsDirectory, names);
}

function candidates(recorded: string | undefined, folder: string | undefined, names: string[]): string[] {
  return [...(recorded ? [recorded] : []), ...(folder ? names.map((name) => join(folder, name)) : [])];
}

/** The content of a file, unless a reader has taken the document's text out of it, as it does with a PDF or a table. */
function originalText(file: string, { name, views }: IndexedDocument): string | undefined {
  if (ROW_LABEL.test(name)) return undefined;
  const decode = () => decodeText(readBytes(file), { file });
  if (formatOf(file) === 'text') return decode();
  try {
    const content = decode();
    return views.some(({ text }) => text === content) ? content : undefined;
  } catch {
    return undefined;
  }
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
  const isOriginal = file !== undefined && wanted === 'original';
  // An original may have been edited since, or may hold markup that the analysed text lacks.
  const shown = isOriginal ? originalText(file, document) : undefined;
  const isExtracted = isOriginal && shown === undefined;
  const inView = matches
    .filter((match) => match.view === view && (shown === undefined || shown.startsWith(match.text, match.begin)))
    .map(({ begin, end }) => ({ begin, end }));
  return {
    file: file ?? files[0] ?? document.name,
    storedText: file && !isExtracted ? undefined : text,
    ...(isExtracted && { isExtracted }),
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
