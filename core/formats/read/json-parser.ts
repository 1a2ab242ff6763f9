// JSON.parse rounds a Long to a double, knows no positions, and builds a tree of many times the file's size. So JSON CAS
// has a parser of its own, which builds one object at a time.
import type { SourceText } from '../records.ts';
import { limitAttributes, limitDepth, limitName } from './limits.ts';

/** A number as it is spelled. */
export class JsonNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** The arrays and objects in it are `Unread`. */
export class JsonObject extends Map<string, Json> {
  at = 0;
}

/** An array or an object that is known to be well-formed. */
export class Unread {
  readonly #source: SourceText;
  readonly at: number;
  readonly end: number;
  /** The number of its items or keys. */
  readonly length: number;

  constructor(source: SourceText, at: number, end: number, length: number) {
    this.#source = source;
    this.at = at;
    this.end = end;
    this.length = length;
  }

  get isArray(): boolean {
    return this.#source.content[this.at] === '[';
  }

  read(): Json {
    return new JsonParser(this.#source, this.at).value(0, true);
  }

  /** One member after another, each read. The key of an array's item is empty. */
  *entries(): Generator<[key: string, value: Json]> {
    const parser = new JsonParser(this.#source, this.at + 1);
    const { isArray } = this;
    for (let left = this.length; left > 0; left--) {
      yield [isArray ? '' : parser.key(), parser.value(0, true)];
      parser.skip(COMMA);
    }
  }
}

export type Json = null | boolean | string | JsonNumber | JsonObject | Unread;

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,:[]{}');
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const ESCAPE = /["\\/bfnrt]|u[\da-fA-F]{4}|.?$/sy;
const LITERALS = [null, true, false];

class JsonParser {
  readonly #source: SourceText;
  readonly #text: string;
  #at: number;

  constructor(source: SourceText, at: number) {
    this.#source = source;
    this.#text = source.content;
    this.#at = at;
  }

  document(): Json {
    const value = this.value(0, true);
    if (!Number.isNaN(this.#peek())) throw this.#expected('the end of the file');
    return value;
  }

  /** An object is read only with `opens`. */
  value(depth: number, opens: boolean): Json {
    const first = this.#peek();
    const start = this.#at;
    if (first === QUOTE) return this.#string();
    if (first === OPEN_OBJECT && opens) return this.#object(depth);
    if (first === OPEN_OBJECT || first === OPEN_ARRAY) {
      const length = this.#passContainer(depth, first);
      return new Unread(this.#source, start, this.#at, length);
    }
    return this.#passNumber() ? new JsonNumber(this.#text.slice(start, this.#at)) : this.#literal();
  }

  key(): string {
    const start = this.#keyStart();
    const key = this.#string();
    limitName(key.length, this.#source, start);
    this.#take(COLON, '":"');
    return key;
  }

  skip(character: number): boolean {
    if (this.#peek() !== character) return false;
    this.#at++;
    return true;
  }

  #object(depth: number): JsonObject {
    const object = new JsonObject();
    object.at = this.#at++;
    if (this.skip(CLOSE_OBJECT)) return object;
    do {
      object.set(this.key(), this.value(depth + 1, false));
      limitAttributes(object.size, this.#source, object.at);
    } while (this.skip(COMMA));
    this.#take(CLOSE_OBJECT, '"," or "}"');
    return object;
  }

  /** Gives the number of its items or keys. */
  #passContainer(depth: number, open: number): number {
    const close = open === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_OBJECT;
    this.#at++;
    if (this.skip(close)) return 0;
    limitDepth(depth + 1, this.#source, this.#at);
    let length = 0;
    do {
      if (open === OPEN_OBJECT) {
        this.#keyStart();
        this.#passString();
        this.#take(COLON, '":"');
      }
      const first = this.#peek();
      if (first === QUOTE) this.#passString();
      else if (first === OPEN_OBJECT || first === OPEN_ARRAY) this.#passContainer(depth + 1, first);
      else if (!this.#passNumber()) this.#literal();
      length++;
    } while (this.skip(COMMA));
    this.#take(close, open === OPEN_ARRAY ? '"," or "]"' : '"," or "}"');
    return length;
  }

  #keyStart(): number {
    if (this.#peek() !== QUOTE) throw this.#expected('a key in double quotes');
    return this.#at;
  }

  #string(): string {
    const start = this.#at;
    const isEscaped = this.#passString();
    return isEscaped ? JSON.parse(this.#text.slice(start, this.#at)) : this.#text.slice(start + 1, this.#at - 1);
  }

  /** Tells whether it has an escape. */
  #passString(): boolean {
    const text = this.#text;
    let isEscaped = false;
    let at = this.#at + 1;
    for (let code = text.charCodeAt(at); code !== QUOTE; code = text.charCodeAt(++at)) {
      if (!(code >= 0x20)) throw this.#expected('the closing quote', at);
      if (code !== BACKSLASH) continue;
      isEscaped = true;
      ESCAPE.lastIndex = ++at;
      if (!ESCAPE.test(text)) throw this.#expected('a valid escape', at);
    }
    this.#at = at + 1;
    return isEscaped;
  }

  #passNumber(): boolean {
    NUMBER.lastIndex = this.#at;
    if (!NUMBER.test(this.#text)) return false;
    this.#at = NUMBER.lastIndex;
    return true;
  }

  #literal(): boolean | null {
    const literal = LITERALS.find((each) => this.#text.startsWith(String(each), this.#at));
    if (literal === undefined) throw this.#expected('a value');
    this.#at += String(literal).length;
    return literal;
  }

  /** The code of the next character that is not white space. */
  #peek(): number {
    let next = this.#text.charCodeAt(this.#at);
    while (next === 0x20 || next === 10 || next === 13 || next === 9) next = this.#text.charCodeAt(++this.#at);
    return next;
  }

  #take(character: number, what: string): void {
    if (!this.skip(character)) throw this.#expected(what);
  }

  #expected(what: string, at = this.#at): Error {
    const hint = at >= this.#text.length ? 'The file seems to be cut off.' : undefined;
    return this.#source.error(at, 'malformed-json', `the JSON is not well-formed: expected ${what}.`, hint);
  }
}

/** Checks the whole text, and reads its outermost object. */
export function parseJson(source: SourceText): Json {
  return new JsonParser(source, 0).document();
}
