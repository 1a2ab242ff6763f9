// JSON.parse rounds a Long to a double and knows no positions, so JSON CAS has a parser of its own.
import type { SourceText } from '../records.ts';

/** A number as it is spelled. */
export class JsonNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export class JsonObject extends Map<string, Json> {
  at = 0;
}

export type Json = null | boolean | string | JsonNumber | Json[] | JsonObject;

const MOST_DEPTH = 100;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const LITERALS = { true: true, false: false, null: null };

class JsonParser {
  readonly #source: SourceText;
  readonly #text: string;
  #at = 0;

  constructor(source: SourceText) {
    this.#source = source;
    this.#text = source.content;
  }

  document(): Json {
    const value = this.#value(0);
    if (this.#peek() !== undefined) throw this.#expected('the end of the file');
    return value;
  }

  #value(depth: number): Json {
    if (depth > MOST_DEPTH)
      throw this.#source.error(this.#at, 'limit-exceeded', `values are nested more than ${MOST_DEPTH} deep.`);
    const first = this.#peek();
    if (first === '"') return this.#string();
    if (first === '{') return this.#object(depth);
    if (first === '[') return this.#array(depth);
    NUMBER.lastIndex = this.#at;
    if (NUMBER.test(this.#text)) return new JsonNumber(this.#takeUpTo(NUMBER.lastIndex));
    const literal = Object.entries(LITERALS).find(([word]) => this.#text.startsWith(word, this.#at));
    if (!literal) throw this.#expected('a value');
    this.#at += literal[0].length;
    return literal[1];
  }

  #object(depth: number): JsonObject {
    const object = new JsonObject();
    object.at = this.#at++;
    if (this.#skip('}')) return object;
    do {
      if (this.#peek() !== '"') throw this.#expected('a key in double quotes');
      const key = this.#string();
      if (!this.#skip(':')) throw this.#expected('":"');
      object.set(key, this.#value(depth + 1));
    } while (this.#skip(','));
    if (!this.#skip('}')) throw this.#expected('"," or "}"');
    return object;
  }

  #array(depth: number): Json[] {
    const array: Json[] = [];
    this.#at++;
    if (this.#skip(']')) return array;
    do array.push(this.#value(depth + 1));
    while (this.#skip(','));
    if (!this.#skip(']')) throw this.#expected('"," or "]"');
    return array;
  }

  #string(): string {
    const start = this.#at;
    let escaped = false;
    for (this.#at++; this.#text[this.#at] !== '"'; this.#at++) {
      if (!(this.#text.charCodeAt(this.#at) >= 0x20)) throw this.#expected('the closing quote');
      if (this.#text[this.#at] !== '\\') continue;
      escaped = true;
      this.#at++;
    }
    this.#at++;
    try {
      return escaped ? JSON.parse(this.#text.slice(start, this.#at)) : this.#text.slice(start + 1, this.#at - 1);
    } catch {
      throw this.#source.error(
        start,
        'malformed-json',
        'the JSON is not well-formed: this string has an invalid escape.',
      );
    }
  }

  #takeUpTo(end: number): string {
    const taken = this.#text.slice(this.#at, end);
    this.#at = end;
    return taken;
  }

  /** The next character that is not white space. */
  #peek(): string | undefined {
    let next = this.#text[this.#at];
    while (next === ' ' || next === '\n' || next === '\r' || next === '\t') next = this.#text[++this.#at];
    return next;
  }

  #skip(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#at++;
    return true;
  }

  #expected(what: string): Error {
    const hint = this.#at >= this.#text.length ? 'The file seems to be cut off.' : undefined;
    return this.#source.error(this.#at, 'malformed-json', `the JSON is not well-formed: expected ${what}.`, hint);
  }
}

export function parseJson(source: SourceText): Json {
  return new JsonParser(source).document();
}
