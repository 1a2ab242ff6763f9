import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import type { DocumentSource, Listing } from '../../host/contract/documents.ts';
import { baseName, joinPath } from '../shared/format.ts';
import { call, useAnswer } from '../shared/host.ts';
import { type DocumentTarget, useTarget } from '../shared/navigation.ts';
import { notifyError } from '../shared/notices.ts';
import { rememberFile, session, useSaved } from '../shared/session.ts';
import type { Gold } from './Scores.tsx';
import { ViewerModel } from './viewer/model.ts';

/** What is open. It comes back after a restart. */
interface Place extends Pick<DocumentTarget, 'path' | 'document' | 'typeSystem'> {
  plain?: { encoding?: string };
  gold?: Gold;
  withLeftovers?: boolean;
}

const fileOf = ({ path, isFolder }: Listing, name: string) =>
  isFolder ? joinPath(path, name.replaceAll('/', session.separator)) : path;

function nameOf({ path }: Listing, file: string): string {
  const folder = joinPath(path, '');
  return file.startsWith(folder) ? file.slice(folder.length).replaceAll(session.separator, '/') : baseName(file);
}

/** The answer to the present request only: an earlier folder's names must not be opened in this one. */
function fresh<Value>({ value, loading }: { value?: Value; loading: boolean }): Value | undefined {
  return loading ? undefined : value;
}

/** A place whose text was handed over by another screen is not kept: its file is missing, or is no plain text. */
function usePlace(): [Place | undefined, (place: Place | undefined, isPassing?: boolean) => void] {
  const [kept, keep] = useSaved<Place | undefined>('documents.place', undefined);
  const [passing, setPassing] = useState<Place>();
  function setPlace(place: Place | undefined, isPassing = false) {
    setPassing(isPassing ? place : undefined);
    keep(isPassing ? undefined : place);
  }
  return [passing ?? kept, setPlace];
}

/** The state of the Documents screen: the folder, the document in view and the comparison. */
export function useDocuments() {
  const [model] = useState(() => new ViewerModel());
  const [place, setPlace] = usePlace();
  // What another screen has asked for, until the user moves on. Each request is new, even for the same file.
  const [visit, setVisit] = useState<{ target?: DocumentTarget; count: number }>({ count: 0 });
  const { path, typeSystem, plain, gold, withLeftovers } = place ?? {};

  const listed = useAnswer('documents.list', path && !plain ? { path, withLeftovers } : null);
  const listing = fresh(listed);
  const comparing =
    path && gold ? { gold: gold.path, found: path, typeSystem, features: gold.features, withLeftovers } : null;
  const comparison = useAnswer('documents.compare', comparing);
  const compared = useMemo(
    () => new Map(comparison.value?.documents.map((each) => [each.name, each])),
    [comparison.value],
  );

  const file = place?.document ?? (plain ? path : listing?.names[0] && fileOf(listing, listing.names[0]));
  const name = file && (listing ? nameOf(listing, file) : baseName(file));
  const partner = compared.get(name ?? '');
  const source: DocumentSource | undefined = file
    ? { file, typeSystem, plain, gold: partner?.problem ? undefined : partner?.gold }
    : undefined;

  const show = useEffectEvent(() => {
    if (!source) return model.close();
    const { target } = visit;
    const open = () => call('documents.open', { ...source, plain: target?.plain ?? plain });
    model.show({ ...target, open, title: name || baseName(source.file), place: source.file });
  });
  const key = JSON.stringify([source, visit.count]);
  useEffect(() => void (key && show()), [key]);

  // A file that cannot be opened is not worth coming back to.
  const isShown = useStore(model.store, ({ shown }) => shown !== undefined && shown.place === file);
  const recent = listing && (listing.isFolder ? listing.names.length > 0 : isShown) ? listing.path : undefined;
  useEffect(() => {
    if (recent) rememberFile({ kind: 'documents', path: recent });
  }, [recent]);

  const isComparing = comparing !== null;
  useEffect(() => {
    if (isComparing) return () => void call('documents.stopComparing').catch(notifyError);
  }, [isComparing]);

  function reload(target?: DocumentTarget) {
    setVisit({ target, count: visit.count + 1 });
    listed.reload();
    comparison.reload();
  }

  useTarget('documents', (target) => {
    const { path, document, typeSystem, plain } = target;
    const gold = target.gold ? { path: target.gold, features: false, ignored: [] } : undefined;
    const next = { path, document, typeSystem, gold, plain: plain && { encoding: plain.encoding } };
    setPlace(next, plain?.text !== undefined);
    reload(target);
  });

  return {
    model,
    place,
    listed,
    comparison,
    compared,
    name,
    partner,
    isHit: visit.target?.matches !== undefined,
    reload: () => reload(visit.target),
    change: (changes: Partial<Place>) => place && setPlace({ ...place, ...changes }),
    close: () => setPlace(undefined),
    openName(next: string) {
      if (!place || !listed.value || next === name) return;
      setVisit({ count: visit.count });
      setPlace({ ...place, document: fileOf(listed.value, next) });
    },
  };
}
