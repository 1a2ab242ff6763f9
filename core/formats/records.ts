// What the three formats have in common: a reader turns a file into these, before any type system gives them meaning.
import { INITIAL_VIEW } from '../cas/built-in-types.ts';
import type { TypeDeclaration } from '../cas/declarations.ts';
import { type Place, SpanlightError } from '../errors.ts';
import { placeAfter } from '../io/decode.ts';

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
  | { name: string; form: 'items' | 'references'; items: (string | null)[] };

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

  place(at: number): Place {
    return placeAfter(this.content.slice(0, at), this.file);
  }

  error(at: number, code: string, message: string, hint?: string): SpanlightError {
    return new SpanlightError(code, message, { hint, place: this.place(at) });
  }

  /** The id that `text` spells. */
  id(text: string, at: number): number {
    if (/^\s*-?\d{1,10}(\.0+)?\s*$/.test(text) && (Number(text) | 0) === Number(text)) return Number(text) | 0;
    throw this.error(at, 'invalid-id', `${quoted(text)} is not an id: ids are whole numbers.`);
  }
}

/** A value from a file, cut to a length that fits a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function words(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

export function itemsOf(field: Field): (string | null)[] {
  return 'text' in field ? words(field.text) : field.items;
}

export function textOf(record: CasRecord, name: string): string | undefined {
  const field = record.fields.find((candidate) => candidate.name === name);
  return field && ('text' in field ? field.text : (field.items[0] ?? undefined));
}

/** The name of the view that a Sofa's `sofaID` stands for. UIMA 1 had another name for the initial view. */
export function viewName(sofaId: string): string {
  return sofaId === '_DefaultTextSofaName' ? INITIAL_VIEW : sofaId;
}
