import { createCas } from '../../core/cas/cas.ts';
import type { CasDefinition } from '../../core/cas/declarations.ts';
import { type CasSnapshot, restoreSnapshot } from '../../core/cas/snapshot.ts';
import { type Problem, SpanlightError } from '../../core/errors.ts';
import { writeFileAtomic } from '../../core/io/files.ts';
import type { DocumentSource, DocumentsChannels, OpenDocument } from '../contract/documents.ts';
import { serveThread } from '../thread.ts';
import { compare, list } from './collections.ts';
import { detailsOf } from './details.ts';
import { exportHtml } from './export.ts';
import { HeldDocument } from './held.ts';
import { buildLayer } from './layers.ts';
import { collectGarbage } from './memory.ts';
import { openDocument } from './open.ts';
import { tablePage, tableRows } from './table.ts';
import { isBareView, isEmptyView, viewContent } from './views.ts';
import { warmUp } from './warm-up.ts';

type Request<Verb extends string> = `documents.${Verb}` extends infer Name extends keyof DocumentsChannels
  ? Parameters<DocumentsChannels[Name]>[0]
  : never;

/** A window that is closed or reloaded cannot close its documents, so the least recently used are let go. */
const MOST_HELD = 6;
/** A heap of this size has about 200,000 annotations. */
const MANY_CELLS = 1_000_000;

const documents = new Map<number, HeldDocument>();

function held(id: number): HeldDocument {
  const document = documents.get(id);
  if (!document)
    throw new SpanlightError('document-closed', 'the document is no longer open.', { hint: 'Open it again.' });
  documents.delete(id);
  documents.set(id, document);
  return document;
}

function hold(id: number, document: HeldDocument, warnings: Problem[]): OpenDocument {
  documents.set(id, document);
  for (const old of [...documents.keys()].slice(0, -MOST_HELD)) documents.delete(old);
  const views = document.viewNames.map((name) => ({
    name,
    isBare: isBareView(document, name),
    isEmpty: isEmptyView(document, name),
    length: document.textOf(name).length,
  }));
  return { id, views, warnings, isCompared: document.isCompared };
}

let warm: Promise<void> | undefined;

const functions = {
  prepare() {
    warm ??= warmUp();
    return warm;
  },
  list,
  open(id: number, source: DocumentSource, dataPath: string[]) {
    const warnings: Problem[] = [];
    const document = openDocument(source, dataPath, (warning) => warnings.push(warning));
    return hold(id, document, warnings);
  },
  /** Takes over a CAS that another thread has made. */
  adopt(id: number, definition: CasDefinition, snapshot: CasSnapshot) {
    const cas = createCas(definition);
    restoreSnapshot(cas.store, snapshot);
    return hold(id, new HeldDocument(cas), []);
  },
  /** Tells whether the document was a large one. */
  async close(id: number) {
    const isLarge = (documents.get(id)?.cas.store.size ?? 0) > MANY_CELLS;
    documents.delete(id);
    if (isLarge) await collectGarbage();
    return isLarge;
  },
  view: ({ id, view, before }: Request<'view'>) => viewContent(held(id), view, before),
  text: ({ id, view }: Request<'text'>) => new TextEncoder().encode(held(id).textOf(view)),
  layers: ({ id, view, types, before }: Request<'layers'>) =>
    types.map((type) => buildLayer(held(id), view, type, before)),
  details: ({ id, view, structure }: Request<'details'>) => detailsOf(held(id), view, structure),
  table: (query: Request<'table'>) => tablePage(held(query.id), query, query.offset, query.count),
  findRow: (query: Request<'findRow'>) => tableRows(held(query.id), query).indexOf(query.structure),
  export: ({ id, file, title, types }: Request<'export'>) => writeFileAtomic(file, exportHtml(held(id), title, types)),
  compare,
};

export type DocumentsThread = typeof functions;

serveThread(functions);
