import { ANY, chars, complement } from './char-set.ts';
import { readCharacter, readClass } from './characters.ts';
import { withCases } from './letter-case.ts';
import { UNICODE_WORD } from './properties.ts';
import { Cursor, MAX_NESTING, type Node } from './syntax.ts';

const TERMINATORS = '\n\r\x85\u2028\u2029';
const TERMINATOR = String.raw`[\n\r\x85\u2028\u2029]`;
const NOT_INSIDE_CRLF = String.raw`(?!(?<=\r)\n)`;
const WORD = `[${UNICODE_WORD}]`;
const UNICODE_BOUNDARY = `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`;
const REFUSED: Record<string, string> = {
  '\\G': 'the end of the previous match (\\G)',
  '\\X': 'a grapheme cluster (\\X)',
  '\\b{g}': 'a grapheme boundary (\\b{g})',
};

function anchorSource(symbol: string, cursor: Cursor): string {
  const [terminator, between] = cursor.has('d') ? ['\\n', ''] : [TERMINATOR, NOT_INSIDE_CRLF];
  if (cursor.has('m') && symbol === '^') return `(?<=^|${terminator})${between}(?!$)`;
  if (cursor.has('m') && symbol === '$') return `(?=$|${terminator})${between}`;
  if (symbol === '^' || symbol === '\\A') return '^';
  if (symbol === '\\z') return '$';
  return `(?=${cursor.has('d') ? '\\n?' : `(?:\\r\\n|${TERMINATOR})?`}$)${between}`;
}

/** Whether Java takes the node to have one way of matching. It does not go back into such a node when it repeats it. */
function hasOneWay(node: Node): boolean {
  if (node.kind === 'sequence') return node.items.every(hasOneWay);
  if (node.kind === 'repeat') return node.min === node.max && hasOneWay(node.body);
  if (node.kind === 'capture' || node.kind === 'atomic') return hasOneWay(node.body);
  return node.kind !== 'choice';
}

function holdsLineBreak(node: Node): boolean {
  if ('items' in node) return node.items.some(holdsLineBreak);
  return node.kind === 'lineBreak' || ('body' in node && holdsLineBreak(node.body));
}

class Parser {
  private readonly cursor: Cursor;
  private readonly groupNumbers = new Map<string, number>();
  private groupCount = 0;
  private depth = 0;

  constructor(pattern: string) {
    this.cursor = new Cursor(pattern);
  }

  parse(): Node {
    const node = this.choice();
    return this.cursor.take(/\)/y) ? this.cursor.invalid('a ")" closes nothing') : node;
  }

  private choice(): Node {
    const items = [this.sequence()];
    while (this.cursor.take(/\|/y)) items.push(this.sequence());
    return items.length === 1 ? items[0] : { kind: 'choice', items };
  }

  private sequence(): Node {
    const items: Node[] = [];
    while (!this.cursor.take(/(?=[|)]|$)/y)) {
      const flags = this.cursor.take(/\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?\)/y);
      if (flags) this.setFlags(flags[1], flags[2]);
      else items.push(this.repeated(this.group() ?? this.assertion() ?? this.reference() ?? this.characters()));
    }
    return { kind: 'sequence', items };
  }

  private setFlags(on: string, off = ''): void {
    const unknown = /[^idmsuxU]/.exec(on + off)?.[0];
    if (unknown === 'c') this.cursor.refuse('canonical equivalence (?c)');
    if (unknown) this.cursor.invalid(`there is no flag "${unknown}"`);
    const [added, removed] = [on, off].map((flags) => flags.replace('U', 'Uu'));
    this.cursor.flags = [...new Set(this.cursor.flags + added)].filter((flag) => !removed.includes(flag)).join('');
  }

  private repeated(atom: Node): Node {
    const quantifier = this.cursor.take(/[?*+]|\{(\d+)(,?)(\d*)\}/y);
    if (!quantifier) return atom;
    const [symbol, least, comma, most] = quantifier;
    const min = Number(least ?? symbol === '+');
    const max = symbol === '?' ? 1 : least && !comma ? min : Number(most || Infinity);
    if (max < min) this.cursor.invalid(`the counts in ${symbol} run backwards`);
    const mode = this.cursor.take(/[?+]/y)?.[0];
    const isOptionalGroup = min === 0 && max === 1 && atom.kind !== 'lineBreak';
    const isFixed = holdsLineBreak(atom) && hasOneWay(atom) && !isOptionalGroup;
    const body: Node = isFixed || (mode === '+' && atom.kind !== 'set') ? { kind: 'atomic', body: atom } : atom;
    const repeat: Node = { kind: 'repeat', body, min, max, lazy: mode === '?' };
    return mode === '+' ? { kind: 'atomic', body: repeat } : repeat;
  }

  private group(): Node | undefined {
    const { cursor } = this;
    if (!cursor.take(/\(/y)) return undefined;
    if (++this.depth > MAX_NESTING) cursor.invalid(`it has groups more than ${MAX_NESTING} deep`);
    const outerFlags = cursor.flags;
    const node = this.groupContent();
    if (!cursor.take(/\)/y)) cursor.invalid('a "(" is never closed');
    cursor.flags = outerFlags;
    this.depth--;
    return node;
  }

  private groupContent(): Node {
    const { cursor } = this;
    const look = cursor.take(/\?(<?)([=!])/y);
    if (look) return { kind: 'look', behind: look[1] === '<', negated: look[2] === '!', body: this.choice() };
    if (cursor.take(/\?>/y)) return { kind: 'atomic', body: this.choice() };
    const flags = cursor.take(/\?([a-zA-Z]*)(?:-([a-zA-Z]*))?:/y);
    if (flags) {
      this.setFlags(flags[1], flags[2]);
      return this.choice();
    }
    const number = ++this.groupCount;
    const name = cursor.take(/\?<([a-zA-Z][a-zA-Z\d]*)>/y)?.[1];
    if (name && this.groupNumbers.has(name)) cursor.invalid(`two groups are named "${name}"`);
    if (name) this.groupNumbers.set(name, number);
    else if (cursor.take(/\?/y)) cursor.invalid('"(?" starts no kind of group that Java has');
    return { kind: 'capture', number, name, body: this.choice() };
  }

  private assertion(): Node | undefined {
    const symbol = this.cursor.take(/[$^]|\\b\{g\}|\\[AZzbBGX]/y)?.[0];
    if (!symbol) return undefined;
    if (symbol in REFUSED) this.cursor.refuse(REFUSED[symbol]);
    if (!/b/i.test(symbol)) return { kind: 'anchor', source: anchorSource(symbol, this.cursor) };
    const body: Node = this.cursor.has('U') ? { kind: 'anchor', source: UNICODE_BOUNDARY } : { kind: 'wordBoundary' };
    return symbol === '\\b' ? body : { kind: 'look', behind: false, negated: true, body };
  }

  private reference(): Node | undefined {
    const { cursor } = this;
    const [, digit, name] = cursor.take(/\\(?:([1-9])|k<([a-zA-Z\d]+)>)/y) ?? [];
    if (!digit && !name) return undefined;
    if (cursor.has('i')) cursor.refuse('a back reference that ignores case');
    let number = digit ? Number(digit) : (this.groupNumbers.get(name) ?? cursor.invalid(`no group is named "${name}"`));
    // Further digits belong to the number only while it names a group.
    while (digit && number * 10 <= this.groupCount) {
      const next = cursor.take(new RegExp(`[0-${Math.min(9, this.groupCount - number * 10)}]`, 'y'));
      if (!next) break;
      number = number * 10 + Number(next[0]);
    }
    return { kind: 'reference', number };
  }

  private characters(): Node {
    const { cursor } = this;
    if (cursor.take(/(?=\{\d+,?\d*\})/y)) cursor.refuse('a count that follows another count or nothing');
    const stray = cursor.take(/[?*+{]/y)?.[0];
    if (stray) cursor.invalid(stray === '{' ? 'a "{" starts no count' : `a "${stray}" has nothing to repeat`);
    if (cursor.take(/\\R/y)) return { kind: 'lineBreak' };
    if (cursor.take(/\./y)) {
      return { kind: 'set', set: cursor.has('s') ? ANY : complement(chars(cursor.has('d') ? '\n' : TERMINATORS)) };
    }
    return { kind: 'set', set: readClass(cursor) ?? withCases(cursor, readCharacter(cursor)) };
  }
}

/** Reads a pattern in the syntax of `java.util.regex.Pattern`. */
export const parsePattern = (pattern: string): Node => new Parser(pattern).parse();
