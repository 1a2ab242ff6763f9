// A CAS crosses as its heap, not as XMI: nothing is lost to what XML or cassis's reader cannot hold, and since every
// structure comes back at its address, the caller's objects and what lenient loading kept aside stay valid.
import type { Store } from '../../cas/store.ts';
import type { Type } from '../../cas/type.ts';
import type { MessageReader, MessageWriter } from './wire.ts';

export interface CasImage {
  cells: Int32Array;
  strings: (string | null)[];
  views: { name: string; sofa: number; members: Int32Array }[];
}

/** How a value of the type lies in the heap. */
export const cellKind = (type: Type): string => (type.isPrimitive ? type.kind : 'reference');

export function writeImage(store: Store, out: MessageWriter): void {
  out.ints(store.cells.subarray(0, store.size)).strings(store.strings);
  out.list(store.views, (view) => out.string(view.name).int(view.sofa).ints(view.members()));
}

export function readImage(message: MessageReader): CasImage {
  return {
    cells: message.ints(),
    strings: message.list(() => message.string()),
    views: message.list(() => ({ name: message.string() ?? '', sofa: message.int(), members: message.ints() })),
  };
}

/** The store must be empty, or the one from which the image has grown. */
export function applyImage({ cells, strings, views }: CasImage, store: Store): void {
  store.take(cells.length - store.size);
  store.cells.set(cells);
  store.strings = [...strings];
  for (const { name, sofa, members } of views) {
    const view = store.addView(name);
    view.clear();
    view.sofa = sofa;
    for (const address of members) view.add(address);
  }
}
