import type { Layer, OpenDocument, ViewContent } from '../../../host/contract/documents.ts';
import { call } from '../../shared/host.ts';
import { distinguishTypes } from '../../shared/type-colors.ts';
import { isShown, labelFeature, preferences } from './preferences.ts';

/** A longer text takes a noticeable time to cross from the host and to be wrapped, so its start is shown first. */
const LONG_TEXT = 1_000_000;
/** More characters than any screen holds. */
const START = 50_000;

/** What is on the screen. It is replaced as a whole, so that a text never shows with another's annotations. */
export interface Shown {
  document: OpenDocument;
  title: string;
  /** While this stays the same, a new document is scrolled as the old one was. */
  place: string;
  view: ViewContent;
  /** Whether the view's text and the layers still lack all but their start. */
  isPartial: boolean;
  /** Only those of the types that are shown. */
  layers: (Layer & { label?: string })[];
}

/** Stands in while the first document is being read, so that the panes around it can be drawn meanwhile. */
export const NOT_YET: Shown = {
  document: { id: 0, views: [], warnings: [], isCompared: false },
  title: '',
  place: '',
  view: { name: '', text: '', types: [] },
  isPartial: true,
  layers: [],
};

type Content = Pick<Shown, 'view' | 'layers' | 'isPartial'>;

/** Hidden types, which are most of a document as a rule, never cross from the host. */
export async function loadLayers(
  { id }: OpenDocument,
  view: ViewContent,
  known: Shown['layers'],
  before?: number,
): Promise<Shown['layers']> {
  const all = preferences();
  const wanted = view.types
    .filter((type) => type.drawn !== 'not' && isShown(type, all))
    .map((type) => ({ name: type.name, label: labelFeature(type, all) }));
  const kept = known.filter((layer) => wanted.some(({ name, label }) => name === layer.type && label === layer.label));
  const types = wanted.filter(({ name }) => !kept.some(({ type }) => type === name));
  const added = types.length > 0 ? await call('documents.layers', { id, view: view.name, types, before }) : [];
  if (added.length === 0 && kept.length === known.length) return known;
  return [...kept, ...added.map((layer, i) => ({ ...layer, label: types[i].label }))];
}

/** The start of a long view, or else all of it, without its layers. */
async function loadText(document: OpenDocument, name: string): Promise<{ view: ViewContent; before?: number }> {
  const isLong = document.views.some((view) => view.name === name && view.length > LONG_TEXT);
  const before = isLong ? START : undefined;
  const view = await call('documents.view', { id: document.id, view: name, before });
  const names = (shown: boolean) =>
    view.types
      .filter((type) => type.drawn !== 'not' && isShown(type, preferences()) === shown)
      .map((type) => type.name);
  distinguishTypes(names(true), names(false));
  return { view, before };
}

/** All of a view, or the start of a long one, which is drawn exactly as it will be in the whole. */
export async function loadStart(document: OpenDocument, name: string): Promise<Content> {
  const { view, before } = await loadText(document, name);
  return { view, layers: await loadLayers(document, view, [], before), isPartial: before !== undefined };
}

/** All of a view of which the start is there. */
export async function loadRest(document: OpenDocument, start: ViewContent): Promise<Content> {
  const [bytes, layers] = await Promise.all([
    call('documents.text', { id: document.id, view: start.name }),
    loadLayers(document, start, []),
  ]);
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  return { view: { ...start, text }, layers, isPartial: false };
}

export async function loadView(document: OpenDocument, name: string): Promise<Content> {
  const { view, before } = await loadText(document, name);
  if (before !== undefined) return loadRest(document, view);
  return { view, layers: await loadLayers(document, view, []), isPartial: false };
}
