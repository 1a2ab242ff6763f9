// What the three formats have in common: a reader turns a file into these, before any type system gives them meaning.
import { INITIAL_VIEW } from '../cas/built-in-types.ts';
import type { TypeDeclaration } from '../cas/declarations.ts';
import { SpanlightError } from '../errors.ts';
import { placeAfter } from '../io/decode.ts';
import { limitValues } from './read/limits.ts';

export type CasFormat = 'xmi' | 'xcas' | 'json';

export const SOFA_TYPE = 'uima.cas.Sofa';

/**
 * A feature's value as the file spells it. An XML attribute is `untyped`: only the feature's range says what it is.
 * `content` is the text of an XCAS element, which old files also fill with the covered text.
 */
export type Field =
  | {
      name: string;
      form: 'untyped' | 'string' | 'number' | 'boolean' | 'offset' | 'reference' | 'content';
      text: string;
    }
  | { name: string; form: 'items' | 'references'; items: Items; bytes?: Uint8Array };

/** The elements of an array or a list. Millions of them are not held as strings, but made as they are asked for. */
export type Items = Iterable<string | null> & { length: number };

/** A feature structure. An array has one field, `elements`. */
export interface CasRecord {
  type: string;
  id?: number;
  fields: Field[];
  /** Where it starts in the file's text. */
  at: number;
}

/** A view, known by its name or else by its Sofa's id. With neither it is the initial view. */
export interface ViewRecord {
  name?: string;
  sofa?: number;
  members: ArrayLike<number>;
  at: number;
}

export interface RecordSink {
  structure(record: CasRecord): void;
  view(view: ViewRecord): void;
}

/** A file that can be read any number of times. */
export interface RecordSource {
  format: CasFormat;
  text: SourceText;
  /** The types that the file itself declares. */
  types?: TypeDeclaration[];
  read(sink: RecordSink): void;
}

/** A file's text, which knows the line and column of an offset. */
export class SourceText {
  readonly content: string;
  readonly file?: string;

  constructor(content: string, file?: string) {
    this.content = content;
    this.file = file;
  }

  /** Without `at` or without a text, it names only the file. */
  error(at: number | undefined, code: string, message: string, hint?: string): SpanlightError {
    const { content, file } = this;
    const place = at === undefined || content === '' ? { file } : placeAfter(content.slice(0, at), file);
    return new SpanlightError(code, message, { hint, place });
  }

  /** The id that `text` spells. */
  id(text: string, at: number): number {
    if (/^\s*-?\d{1,10}(\.0+)?\s*$/.test(text) && (Number(text) | 0) === Number(text)) return Number(text) | 0;
    throw this.error(at, 'invalid-id', `${quoted(text)} is not an id: ids are whole numbers.`);
  }

  ids(items: Items, at: number): Int32Array {
    limitValues(items.length, this);
    const ids = new Int32Array(items.length);
    let count = 0;
    for (const item of items) ids[count++] = this.id(item ?? '', at);
    return ids;
  }
}

/** A value from a file, cut to a length that fits a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

const WORD = /\S+/g;
const LONG_TEXT = 1 << 16;

export function words(text: string): Iterable<string> & { length: number } {
  if (text.length < LONG_TEXT) return text.match(WORD) ?? [];
  let length = 0;
  while (WORD.test(text)) length++;
  return {
    length,
    *[Symbol.iterator]() {
      for (const [word] of text.matchAll(WORD)) yield word;
    },
  };
}

export function itemsBy(length: number, itemAt: (index: number) => string | null): Items {
  return {
    length,
    *[Symbol.iterator]() {
      for (let index = 0; index < length; index++) yield itemAt(index);
    },
  };
}

/** The elements of a ByteArray. */
export function bytesField(bytes: Uint8Array): Field {
  const items = itemsBy(bytes.length, (index) => String((bytes[index] << 24) >> 24));
  return { name: 'elements', form: 'items', items, bytes };
}

export function itemsOf(field: Field): Items {
  return 'text' in field ? words(field.text) : field.items;
}

export function textOf({ fields }: CasRecord, name: string): string | undefined {
  for (const field of fields) {
    if (field.name !== name) continue;
    if ('text' in field) return field.text;
    const [first] = field.items;
    return first ?? undefined;
  }
  return undefined;
}

/** The name of the view that a Sofa's `sofaID` stands for. UIMA 1 had another name for the initial view. */
export function viewName(sofaId: string): string {
  return sofaId === '_DefaultTextSofaName' ? INITIAL_VIEW : sofaId;
}
