import { SpanlightError } from '../errors.ts';
import type { Origin, Store } from './store.ts';
import type { TypeSystem } from './type-system.ts';

/** A whole CAS as cloneable data. It can be restored wherever a type system was built from the same definition. */
export interface CasSnapshot {
  layout: string;
  cells: Int32Array<ArrayBuffer>;
  strings: (string | null)[];
  views: { name: string; sofa: number; members: Int32Array<ArrayBuffer> }[];
  attachments: Map<string, unknown>;
  origin?: Origin;
}

/** A cheap guard against restoring into a CAS with other types. */
export function layoutOf({ types }: TypeSystem): string {
  return `${types.length}/${types.reduce((sum, type) => (sum * 31 + type.size + type.name.length) | 0, 0)}`;
}

/** A copy that later changes to the CAS do not touch. Attachments are shared, so replace them rather than change them. */
export function takeSnapshot(store: Store): CasSnapshot {
  return {
    layout: layoutOf(store.typeSystem),
    cells: store.cells.slice(0, store.size),
    strings: store.strings.slice(),
    views: store.views.map((view) => ({ name: view.name, sofa: view.sofa, members: view.members() })),
    attachments: new Map(store.attachments),
    origin: store.origin && { ...store.origin },
  };
}

/** The buffers that `postMessage` can move instead of copying. */
export function buffersOf({ cells, views }: CasSnapshot): ArrayBuffer[] {
  return [cells.buffer, ...views.map(({ members }) => members.buffer)];
}

/** Resets the CAS and gives it the snapshot's content. The snapshot can be used again. */
export function restoreSnapshot(store: Store, snapshot: CasSnapshot): void {
  if (snapshot.layout !== layoutOf(store.typeSystem)) {
    throw new SpanlightError('type-system-mismatch', 'the CAS was handed over from a different type system.');
  }
  store.reset();
  const views = snapshot.views.map(({ name }) => store.addView(name));
  store.take(snapshot.cells.length - store.size);
  store.cells.set(snapshot.cells);
  store.strings = snapshot.strings.slice();
  for (const [i, { sofa, members }] of snapshot.views.entries()) {
    views[i].sofa = sofa;
    for (const address of members) views[i].add(address);
  }
  store.attachments = new Map(snapshot.attachments);
  store.origin = snapshot.origin && { ...snapshot.origin };
}
