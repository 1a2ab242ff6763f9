import type { Cas } from '../../cas/cas.ts';
import { writableAs } from '../../formats/save.ts';
import { Cursor, ELEMENT, malformed } from '../xtalk/cursor.ts';
import { COMMAND, type Frame, readLeaf } from '../xtalk/frame.ts';
import { messageBytes } from '../xtalk/output.ts';
import { readKeys } from './cas-reader.ts';
import { writeKeys } from './cas-writer.ts';

const MOST_LEAVES = 100;

/** A request if it has a command, and else a reply. `extras` travel beside the CAS. */
export function encodeCas(cas: Cas, extras: Frame, command?: string, { withTables = false } = {}): Buffer {
  const { store } = writableAs(cas, 'xcas');
  return messageBytes(command ? 2 : 1, (out) => {
    if (command) out.leaf(COMMAND, command);
    out.element('DATA', extras.length + 1);
    for (const { name, text = '' } of extras) out.leaf(name, text);
    writeKeys(out, store, command ? 'request' : 'reply', withTables);
  });
}

/** Passes the element's name only if it is the given one. */
function enters(cursor: Cursor, name: string): boolean {
  const start = cursor.at;
  if (cursor.string() === name) return true;
  cursor.at = start;
  return false;
}

/** The message's leaves, up to the first that `isLast` accepts, or up to its CAS. */
export function leadingLeaves(message: Buffer, isLast: (name: string) => boolean = () => false): Frame {
  const cursor = new Cursor(message);
  const found: Frame = [];
  cursor.skipString();
  for (const _ of cursor.children()) {
    if (enters(cursor, 'DATA')) break;
    const leaf = readLeaf(cursor);
    if (found.push(leaf) === MOST_LEAVES || isLast(leaf.name)) break;
  }
  return found;
}

/** Whether a request is that of UIMA's client for the protocol VinciBinaryCAS. */
export function isBinary(message: Buffer): boolean {
  const cursor = new Cursor(message);
  cursor.skipString();
  for (const _ of cursor.children()) {
    if (enters(cursor, 'DATA')) return false;
    if (enters(cursor, 'BinaryCAS')) return true;
    cursor.skip(ELEMENT);
  }
  return false;
}

/** Fills an empty CAS from a message, and gives the extras. */
export function decodeCas(message: Buffer, cas: Cas): Frame {
  const cursor = new Cursor(message);
  const extras: Frame = [];
  let count = 0;
  cursor.skipString();
  for (const _ of cursor.children()) {
    if (!enters(cursor, 'DATA')) {
      readLeaf(cursor);
      continue;
    }
    for (const _ of cursor.children()) {
      if (!enters(cursor, 'KEYS')) extras.push(readLeaf(cursor));
      else if (count++ === 0) readKeys(cursor, cas.store);
      if (count > 1) throw malformed('it holds more than one CAS');
    }
  }
  if (count === 0) throw malformed('it holds no CAS');
  return extras;
}
