import { IntList } from './int-list.ts';
import { type CasSnapshot, layoutOf, restoreSnapshot } from './snapshot.ts';
import type { Store } from './store.ts';

/** The state of a CAS to go back to. It reuses its memory, so it is cheap enough to save before every component. */
export class CasBackup {
  readonly #buffer = new IntList();
  #saved: Omit<CasSnapshot, 'layout'> | undefined;

  save(store: Store): void {
    const buffer = this.#buffer;
    buffer.clear();
    buffer.reserve(store.views.reduce((sum, view) => sum + view.count(store.typeSystem.top), store.size));
    const keep = (parts: Int32Array[]) => {
      const start = buffer.length;
      for (const part of parts) {
        buffer.items.set(part, buffer.length);
        buffer.length += part.length;
      }
      return buffer.items.subarray(start, buffer.length);
    };
    this.#saved = {
      cells: keep([store.cells.subarray(0, store.size)]),
      strings: store.strings.slice(),
      views: store.views.map(({ name, sofa, bags }) => ({ name, sofa, members: keep(bags.map((b) => b.addresses())) })),
      attachments: new Map(store.attachments),
      origin: store.origin && { ...store.origin },
    };
  }

  /** Can be repeated. Objects from before it are stale, as after a reset. */
  restore(store: Store): void {
    if (this.#saved) restoreSnapshot(store, { ...this.#saved, layout: layoutOf(store.typeSystem) });
  }
}
