import { useEffect } from 'react';
import type { DocumentRequest, GroupKey, Query, Sources } from '../../host/contract/search.ts';
import { displayPath } from '../shared/format.ts';
import { call, useAnswer } from '../shared/host.ts';
import { navigate } from '../shared/navigation.ts';
import { notify, useNotice } from '../shared/notices.ts';
import { usePolling } from '../shared/polling.ts';
import { rememberFile, save, saved, useSaved } from '../shared/session.ts';

const MOST_HISTORY = 100;

export const ASKER = crypto.randomUUID();

/** A query with the time of the index's commit, so that `useAnswer` asks again after a rebuild. */
export type Asking = Query & { committed: string };

/** Opens an index, and looks for a newer commit while the screen is in view. */
export function useIndex(index: string) {
  const opened = useAnswer('search.open', index ? { index } : null);
  const directory = opened.value?.info.directory;
  usePolling(index, () => opened.loading || opened.reload());
  useEffect(() => {
    if (directory) rememberFile({ kind: 'index', path: directory });
  }, [directory]);
  return opened;
}

export function addToHistory(query: string): void {
  const others = saved<string[]>('search.history', []).filter((each) => each !== query);
  save('search.history', [query, ...others].slice(0, MOST_HISTORY));
}

export const useCountKey = () => useSaved<GroupKey>('search.countBy', 'text');

export const sourcesKey = (index: string) => `search.sources.${index}`;

const MISSING = {
  analysis: { file: 'its XMI or XCAS file', setting: 'XMI/XCAS folder' },
  original: { file: 'its original', setting: 'Originals folder' },
};

/** Opens a hit on the Documents screen. */
export async function viewHit(query: Query, hit: Pick<DocumentRequest, 'document' | 'wanted' | 'at'>): Promise<void> {
  const sources = saved<Sources>(sourcesKey(query.index), {});
  const { file, storedText, isExtracted, view, typeSystem, ...marks } = await call('search.locate', {
    ...query,
    ...hit,
    sources,
  });
  const isPlain = hit.wanted === 'original' || storedText !== undefined;
  navigate('documents', {
    path: file,
    ...marks,
    ...(isPlain ? { plain: { text: storedText } } : { view, typeSystem }),
  });
  // A problem stays until it is dismissed, and the last hit's would seem to be about this one.
  useNotice.setState({ notice: isExtracted ? `This is the text that was read from ${hit.document}.` : undefined });
  if (storedText === undefined || isExtracted) return;
  const { file: missing, setting } = MISSING[hit.wanted];
  const tried = file === hit.document ? '' : `Looked for ${displayPath(file)}. `;
  notify({
    severity: 'warning',
    code: 'stored-text',
    message: `this is the index's copy of the text of ${hit.document}, because ${missing} was not found.`,
    hint: `${tried}Set "${setting}" on the Search screen.`,
  });
}
