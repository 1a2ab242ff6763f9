import { suggest } from '../../suggest.ts';
import {
  type Attribute,
  allItems,
  type Combination,
  type Item,
  LIMITS,
  OPERATORS,
  outermostItems,
  positiveParts,
  QueryError,
  type Range,
  targetsOf,
} from './items.ts';
import { phraseItem, wordItem } from './words.ts';

export const NAME_CHARACTER = String.raw`[\p{L}\p{N}\p{M}_.:$-]`;
const NAME = new RegExp(`${NAME_CHARACTER}+`, 'uy');
const SPACE = /\s*/y;
const WORD = /(?:\\\S|[^\s<"“”„])+/y;
const QUOTE = /["“”„]/y;
const IN_QUOTES = /(?:\\.|[^"“”„\\])*/sy;
const IN_APOSTROPHES = /(?:\\.|[^'\\])*/sy;
const BARE_VALUE = /(?:[<>]=?(?=[-+.]?\d))?(?:[^\s<>"/]|\/(?!>))+/y;

interface Clause {
  sign: string;
  item: Item;
}

interface Opening extends Range {
  name: string;
  nameRange: Range;
  target: boolean;
  attributes: Attribute[];
  empty: boolean;
}

const syntaxError = (message: string, range: Range, hint?: string) =>
  new QueryError('query-syntax', message, range, hint);

const signed = (clauses: Clause[], signs: string[]) =>
  clauses.filter(({ sign }) => signs.includes(sign)).map(({ item }) => item);

function combine(clauses: Clause[], any: boolean, range: Range): Combination {
  const required = signed(clauses, any ? ['+'] : ['+', '']);
  const optional = signed(clauses, any ? [''] : []);
  return { kind: 'combination', required, optional, excluded: signed(clauses, ['-']), target: false, ...range };
}

function distanceOf(opening: Opening): number {
  const given = opening.attributes.at(-1);
  if (!given) return 5;
  if (/^\d+$/.test(given.value) && Number(given.value) <= LIMITS.distance) return Number(given.value);
  throw syntaxError(`the distance must be a whole number from 0 to ${LIMITS.distance}.`, given.valueRange);
}

/** A phrase needs each of its items to be somewhere, which an item that only excludes is not. */
function checkPlaceable(item: Item, operator: string): void {
  if (item.kind !== 'combination') return;
  if (positiveParts(item).length === 0) throw syntaxError(`an item of <${operator}> cannot only exclude.`, item);
  for (const part of positiveParts(item)) checkPlaceable(part, operator);
}

function operatorItem(opening: Opening, clauses: Clause[], range: Range): Item {
  const { name, target } = opening;
  const unknown = opening.attributes.find((attribute) => name !== '.near' || attribute.name !== 'distance');
  if (unknown) {
    const hint = suggest(unknown.name, name === '.near' ? ['distance'] : [], 'attributes');
    throw new QueryError('unknown-attribute', `<${name}> has no attribute "${unknown.name}".`, unknown, hint);
  }
  if (clauses.length === 0) throw syntaxError(`<${name}> has nothing in it.`, range);
  if (name === '.and' || name === '.or') {
    const combination = combine(clauses, name === '.or', range);
    if (target) for (const item of outermostItems(combination)) item.target = true;
    return combination;
  }
  const items = signed(clauses, ['+', '']);
  const excluded = signed(clauses, ['-']);
  for (const { item } of clauses) checkPlaceable(item, name);
  if (name === '.phrase') {
    if (excluded.length === 0) return { kind: 'phrase', items, target, ...range };
    throw syntaxError('an item of <.phrase> cannot be excluded.', excluded[0], 'Use <.near distance="0">a -b</.near>.');
  }
  if (items.length === 0) throw syntaxError('<.near> needs an item that is not excluded.', range);
  if (items.length > LIMITS.nearItems) {
    throw new QueryError('query-too-large', `<.near> may have ${LIMITS.nearItems} items.`, items[LIMITS.nearItems]);
  }
  return { kind: 'near', distance: distanceOf(opening), items, excluded, target, ...range };
}

class Parser {
  readonly #query: string;
  readonly #any: boolean;
  #at = 0;
  #items = 0;

  constructor(query: string, any: boolean) {
    this.#query = query;
    this.#any = any;
  }

  parse(): Combination {
    const clauses = this.#clauses(0);
    const whole = { begin: 0, end: this.#query.length };
    if (this.#at < whole.end) {
      const { name, ...range } = this.#closing();
      throw syntaxError(`</${name}> closes nothing.`, range);
    }
    if (clauses.length === 0) throw syntaxError('the query is empty.', whole);
    return combine(clauses, this.#any, whole);
  }

  #take(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    const text = pattern.exec(this.#query)?.[0] ?? '';
    this.#at += text.length;
    return text;
  }

  #skip(text: string): boolean {
    const found = this.#query.startsWith(text, this.#at);
    if (found) this.#at += text.length;
    return found;
  }

  #since(begin: number): Range {
    return { begin, end: this.#at };
  }

  #expected(what: string, hint?: string): QueryError {
    const [found = ''] = this.#query.slice(this.#at, this.#at + 2);
    const range = { begin: this.#at, end: this.#at + found.length };
    return syntaxError(`expected ${what}, but ${found ? `found "${found}"` : 'the query ends'}.`, range, hint);
  }

  #atEndOfContent(): boolean {
    return this.#at === this.#query.length || this.#query.startsWith('</', this.#at);
  }

  #clauses(depth: number): Clause[] {
    const clauses: Clause[] = [];
    for (this.#take(SPACE); !this.#atEndOfContent(); this.#take(SPACE)) {
      const sign = this.#take(/[+-]/y);
      if (this.#atEndOfContent() || /\s/.test(this.#query[this.#at])) {
        const hint = `To find the sign itself, write "${sign}" in quotes.`;
        throw syntaxError(`"${sign}" must come directly before an item.`, this.#since(this.#at - 1), hint);
      }
      const item = this.#item(depth);
      const lost = sign === '-' ? targetsOf(item)[0] : undefined;
      if (lost) throw syntaxError('an excluded item cannot be a target.', lost);
      clauses.push({ sign, item });
    }
    return clauses;
  }

  #item(depth: number): Item {
    const begin = this.#at;
    if (++this.#items > LIMITS.items) {
      throw new QueryError('query-too-large', `a query may have ${LIMITS.items} items.`, { begin, end: begin + 1 });
    }
    if (this.#query[begin] === '<') return this.#element(depth + 1);
    if (this.#take(/#(?=<(?!\/)|["“„])/y)) {
      const hint = 'Write <#Person/>, or for words <#.phrase>some words</.phrase>.';
      throw syntaxError('the target mark belongs inside the tag.', this.#since(begin), hint);
    }
    const phrase = this.#quoted(QUOTE, IN_QUOTES);
    if (phrase === undefined) return wordItem(this.#take(WORD), this.#since(begin));
    if (this.#query[this.#at] === '~') throw this.#expected('a space', 'For words near each other, use <.near>.');
    return phraseItem(phrase, this.#since(begin));
  }

  #quoted(quote: RegExp, inside: RegExp): string | undefined {
    const begin = this.#at;
    if (!this.#take(quote)) return undefined;
    const text = this.#take(inside);
    if (this.#take(quote)) return text;
    throw syntaxError('the quotation mark is never closed.', { begin, end: this.#query.length });
  }

  #element(depth: number): Item {
    const opening = this.#opening();
    const { name, nameRange, attributes, target } = opening;
    if (depth > LIMITS.depth) throw new QueryError('query-too-large', `tags may nest ${LIMITS.depth} deep.`, opening);
    if (name.startsWith('.') && !OPERATORS.includes(name)) {
      throw syntaxError(`there is no operator "${name}".`, nameRange, suggest(name, OPERATORS, 'operators'));
    }
    const clauses = opening.empty ? [] : this.#content(opening, depth);
    const range = this.#since(opening.begin);
    if (name.startsWith('.')) return operatorItem(opening, clauses, range);
    const content = clauses.length > 0 ? combine(clauses, this.#any, range) : undefined;
    return { kind: 'tag', name, nameRange, contentBegin: opening.end, attributes, content, target, ...range };
  }

  #content(opening: Opening, depth: number): Clause[] {
    const clauses = this.#clauses(depth);
    const { name } = opening;
    if (this.#at === this.#query.length) {
      const alone = name.startsWith('.') ? '' : `, or write <${name}/> for any ${name}`;
      throw syntaxError(`<${name}> is never closed.`, opening, `Add </${name}>${alone}.`);
    }
    const closing = this.#closing();
    if (closing.name === '' || closing.name === name) return clauses;
    throw syntaxError(`expected </${name}>, but found </${closing.name}>.`, closing);
  }

  #opening(): Opening {
    const begin = this.#at++;
    const target = this.#skip('#');
    const hint = 'To find text with "<" in it, put it in quotes.';
    const name = this.#take(NAME);
    if (!name) throw this.#expected('the name of a tag', hint);
    const nameRange = this.#since(this.#at - name.length);
    const attributes: Attribute[] = [];
    for (;;) {
      this.#take(SPACE);
      const end = this.#take(/\/?>/y);
      if (end)
        return { name: name.normalize(), nameRange, target, attributes, empty: end === '/>', ...this.#since(begin) };
      const attribute = this.#take(NAME);
      if (!attribute)
        throw this.#expected('an attribute, ">" or "/>"', this.#at < this.#query.length ? hint : undefined);
      attributes.push(this.#attribute(attribute));
    }
  }

  #attribute(name: string): Attribute {
    const range = this.#since(this.#at - name.length);
    if (!this.#take(/\s*=\s*/y)) {
      throw this.#expected(
        `"=" after "${name}"`,
        `An attribute is written ${name}="word", and a range ${name}=">=10".`,
      );
    }
    const begin = this.#at;
    const value = this.#quoted(QUOTE, IN_QUOTES) ?? this.#quoted(/'/y, IN_APOSTROPHES) ?? this.#take(BARE_VALUE);
    if (this.#at === begin) throw this.#expected(`a value for "${name}"`);
    const exact = this.#query[begin] === '=' && value === '=' && /^\s*"([^"]*)/.exec(this.#query.slice(this.#at));
    if (exact) {
      const hint = `For the whole value, write ${name}="=${exact[1]}".`;
      throw syntaxError('there is no comparison "==".', this.#since(begin), hint);
    }
    return { name: name.normalize(), value, valueRange: this.#since(begin), ...range };
  }

  #closing(): Range & { name: string } {
    const begin = this.#at;
    this.#take(/<\/#?/y);
    const name = this.#take(NAME).normalize();
    this.#take(SPACE);
    if (!this.#skip('>')) throw this.#expected('">"');
    return { name, ...this.#since(begin) };
  }
}

/** Parses a query. Where nothing is marked with `#`, its outermost items are the targets. */
export function parseQuery(query: string, any = false): Combination {
  if (query.length > LIMITS.characters) {
    const range = { begin: LIMITS.characters, end: query.length };
    throw new QueryError('query-too-large', `a query may have ${LIMITS.characters} characters.`, range);
  }
  const root = new Parser(query, any).parse();
  if (!allItems(root, false).some(({ target }) => target)) for (const item of outermostItems(root)) item.target = true;
  return root;
}
