// A few bytes of a file can stand for hundreds in memory, and V8 ends the process when its heap is full. Within these
// limits a CAS can be read and saved again with a heap of 4 GB.
import { constants } from 'node:buffer';
import type { SourceText } from '../records.ts';

/** Gives a check that refuses an amount beyond `most`, which stands for "#" in the message. */
function limit(most: number, message: string) {
  return (amount: number, source: SourceText, at?: number): void => {
    if (amount > most) throw source.error(at, 'limit-exceeded', message.replace('#', most.toLocaleString('en')));
  };
}

export const limitDepth = limit(100, 'the content is nested more than # deep.');
export const MOST_CHILDREN = 10_000_000;
export const limitChildren = limit(MOST_CHILDREN, 'a feature structure has more than # child elements.');
export const limitAttributes = limit(100_000, 'an element or an object has more than # attributes or keys.');
export const limitName = limit(1000, 'a name has more than # characters.');
export const limitDeclarations = limit(50_000, 'the file brings more than # types, features and allowed values.');
export const limitTypeSection = limit(32 * 2 ** 20, 'the "%TYPES" take more than 32 MB.');
/** A view has room for an index of each type. */
export const limitViews = limit(2_000_000, 'the number of views, times the number of types, is more than #.');
/** A Map or a Set holds 2^24 entries. */
const limitStructures = limit(16_000_000, 'the file has more than # feature structures.');
export const limitValues = limit(32_000_000, 'the file has more than # strings, references and list elements.');
const limitText = limit(constants.MAX_STRING_LENGTH, 'the strings and the irregular elements take more than 512 MB.');

/** The totals of one reading of a file. */
export class Tally {
  readonly #source: SourceText;
  #structures = 0;
  #values = 0;
  #bytes = 0;

  constructor(source: SourceText) {
    this.#source = source;
  }

  structure(): void {
    limitStructures(++this.#structures, this.#source);
  }

  /** Strings, references, elements of lists and members of views. */
  values(count: number): void {
    this.#values += count;
    limitValues(this.#values, this.#source);
  }

  /** What is kept aside stays as objects, which take several times the room. */
  aside(count: number): void {
    this.values(4 * count);
  }

  /** Bytes that are about to become strings. */
  decoding(count: number): void {
    this.#bytes += count;
    limitText(this.#bytes, this.#source);
  }
}
