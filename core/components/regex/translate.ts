import { chars, classSource, isSubset } from './char-set.ts';
import { type Node, refuse } from './syntax.ts';

const ASCII_WORD = chars('a-zA-Z0-9_');
const LINE_BREAK = String.raw`(?:\r\n|[\n-\r\x85\u2028\u2029])`;

// In Java 17 a word has the letters and digits of every script, and the accents that stand on them.
const WORD = String.raw`[\p{L}\p{Nd}_]`;
const ACCENTED = String.raw`[\p{L}\p{Nd}]\p{Mn}*`;
const NO_WORD_BEFORE = `(?<!${ACCENTED}|_)`;
const WORD_END = String.raw`(?!${WORD})(?:(?<=_)|(?!\p{Mn})(?<=${ACCENTED}))`;
const WORD_BOUNDARY = `(?:${WORD_END}|(?=${WORD})${NO_WORD_BEFORE})`;

function canBeEmpty(node: Node): boolean {
  if (node.kind === 'sequence') return node.items.every(canBeEmpty);
  if (node.kind === 'choice') return node.items.some(canBeEmpty);
  if (node.kind === 'repeat') return node.min === 0 || canBeEmpty(node.body);
  if (node.kind === 'capture' || node.kind === 'atomic') return canBeEmpty(node.body);
  return node.kind !== 'set' && node.kind !== 'lineBreak';
}

/** Java leaves a loop after an empty turn, while JavaScript looks for a longer one. They agree when there is none. */
function triesEmptyLast(node: Node): boolean {
  if (!canBeEmpty(node)) return true;
  if (node.kind === 'sequence') return node.items.every(triesEmptyLast);
  if (node.kind === 'choice') return !node.items.slice(0, -1).some(canBeEmpty) && node.items.every(triesEmptyLast);
  if (node.kind === 'repeat') return !node.lazy && triesEmptyLast(node.body);
  return node.kind !== 'capture' || triesEmptyLast(node.body);
}

/** Whether the first character that the node takes, if it takes any, is always an ASCII letter, digit or underscore. */
function startsInAsciiWord(node: Node): boolean {
  if (node.kind === 'set') return isSubset(node.set, ASCII_WORD);
  if (node.kind === 'choice') return node.items.every(startsInAsciiWord);
  if (node.kind === 'sequence') {
    const firstSolid = node.items.findIndex((item) => !canBeEmpty(item));
    return node.items.slice(0, firstSolid < 0 ? undefined : firstSolid + 1).every(startsInAsciiWord);
  }
  return node.kind !== 'look' && 'body' in node && startsInAsciiWord(node.body);
}

function referencesIn(node: Node): number[] {
  if ('items' in node) return node.items.flatMap(referencesIn);
  if ('body' in node) return referencesIn(node.body);
  return node.kind === 'reference' ? [node.number] : [];
}

/** The named groups, each with the name that it has in the translation. */
export function namedGroups(node: Node): [string, string][] {
  if ('items' in node) return node.items.flatMap(namedGroups);
  const inner = 'body' in node ? namedGroups(node.body) : [];
  return node.kind === 'capture' && node.name ? [[node.name, `group${node.number}`], ...inner] : inner;
}

class Translator {
  private readonly pattern: string;
  private readonly referenced: number[];
  /** The groups that have surely matched at this point. A reference to any other fails in Java, but not in JavaScript. */
  private matched: readonly number[] = [];
  private lookBehinds = 0;
  private atomicGroups = 0;

  constructor(pattern: string, root: Node) {
    this.pattern = pattern;
    this.referenced = referencesIn(root);
  }

  source(node: Node): string {
    switch (node.kind) {
      case 'set':
        return classSource(node.set);
      case 'sequence':
        return node.items.map((_, index) => this.item(node.items, index)).join('');
      case 'choice':
        return `(?:${node.items.map((item) => this.optional(item)).join('|')})`;
      case 'repeat':
        return this.repeat(node);
      case 'capture':
        return this.capture(node);
      case 'atomic':
        return this.atomic(node);
      case 'look':
        return this.look(node);
      case 'reference':
        return this.reference(node);
      case 'lineBreak':
        return LINE_BREAK;
      case 'wordBoundary':
        return WORD_BOUNDARY;
      case 'anchor':
        return node.source;
    }
  }

  private item(items: Node[], index: number): string {
    if (items[index].kind !== 'wordBoundary') return this.source(items[index]);
    const rest: Node = { kind: 'sequence', items: items.slice(index + 1) };
    // With only a negative assertion in front, V8 still skips quickly to the places where the rest can match.
    return !canBeEmpty(rest) && startsInAsciiWord(rest) ? `\\b${NO_WORD_BEFORE}` : WORD_BOUNDARY;
  }

  /** The source of a node that a match may leave out. */
  private optional(node: Node): string {
    const before = this.matched;
    const source = this.source(node);
    this.matched = before;
    return source;
  }

  private repeat({ body, min, max, lazy }: Node & { kind: 'repeat' }): string {
    const emptyTurns = canBeEmpty(body);
    const source = min === 0 || emptyTurns ? this.optional(body) : this.source(body);
    if (emptyTurns && min === 0 && max === 1) return lazy ? `(?:|${source})` : `(?:${source}|)`;
    if (emptyTurns && (min > 1 || !triesEmptyLast(body)))
      refuse(this.pattern, 'a repeated group that can match nothing');
    return `(?:${source}){${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
  }

  private capture({ body, number, name }: Node & { kind: 'capture' }): string {
    const source = this.source(body);
    this.matched = [...this.matched, number];
    return name || this.referenced.includes(number) ? `(?<group${number}>${source})` : source;
  }

  private atomic({ body }: Node & { kind: 'atomic' }): string {
    if (this.lookBehinds > 0) refuse(this.pattern, 'an atomic group or possessive quantifier in a lookbehind');
    const name = `atomic${++this.atomicGroups}`;
    return `(?=(?<${name}>${this.source(body)}))\\k<${name}>`;
  }

  private look({ body, behind, negated }: Node & { kind: 'look' }): string {
    this.lookBehinds += Number(behind);
    const source = behind || negated ? this.optional(body) : this.source(body);
    this.lookBehinds -= Number(behind);
    return `(?${behind ? '<' : ''}${negated ? '!' : '='}${source})`;
  }

  private reference({ number }: Node & { kind: 'reference' }): string {
    if (this.lookBehinds > 0) refuse(this.pattern, 'a back reference in a lookbehind');
    if (!this.matched.includes(number))
      refuse(this.pattern, `a back reference to a group that may not have matched (\\${number})`);
    return `\\k<group${number}>`;
  }
}

/** JavaScript source that matches what the parsed Java pattern matches. */
export const translate = (pattern: string, root: Node): string => new Translator(pattern, root).source(root);
