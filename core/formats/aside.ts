import type { Store } from '../cas/store.ts';
import type { CasFormat, CasRecord, Field } from './records.ts';

/**
 * What a file held beyond the type system, to be written back. XMI does not tell a reference from a number, so a value
 * kept here stays right only because every structure keeps the id that it had in the file.
 */
export interface Aside {
  format: CasFormat;
  /** Structures of unknown types. */
  structures: CasRecord[];
  /** Their ids, by the name of the view that indexes them. */
  members: Map<string, number[]>;
  /** Unknown features, by the address of their structure. */
  fields: Map<number, Field[]>;
  /** The ids of unknown structures, by the cell that refers to them. The cell itself holds null. */
  links: Map<number, number>;
  /** The id of the structure at each address, or 0. */
  ids: Int32Array;
  highestId: number;
  /** The addresses that a value kept here may refer to. They are written even if nothing else leads to them. */
  pinned: number[];
}

const KEY = 'formats.aside';

export function asideOf(store: Store): Aside | undefined {
  return store.attachments.get(KEY) as Aside | undefined;
}

export function setAside(store: Store, aside: Aside): void {
  store.attachments.set(KEY, aside);
}

export function dropAside(store: Store): boolean {
  return store.attachments.delete(KEY);
}

export function appendTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
