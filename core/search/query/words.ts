import { fold } from '../text/fold.ts';
import { ANY_CHARACTER, ANY_TEXT, NOT_WILDCARD, usualEdits, WILDCARD } from '../text/patterns.ts';
import { type Item, LIMITS, QueryError, type Range, type Words } from './items.ts';

// Before any other character a backslash is itself, so that a Windows path is found as typed.
const ESCAPE = /\\([\\*?~"'“”„<>=.+-])/g;

const STARS = new RegExp(`${ANY_TEXT}+`, 'g');

export function unescaped(source: string): string {
  return source.replace(ESCAPE, '$1');
}

/** The text as a phrase in quotes. */
export function quoted(text: string): string {
  return `"${text.replace(/[\\"“”„*?]/g, '\\$&')}"`;
}

/** The text as one item of a query, in quotes where it needs them. */
export function asItem(text: string): string {
  return /^[+-]|[\s\\*?~"“”„<]/.test(text) ? quoted(text) : text;
}

/** Folds typed text, and turns its unescaped `*` and `?` into wildcards. */
export function patternOf(source: string): string {
  const parts = source.match(/(?:\\[\\*?]|[^*?])+|[*?]/g) ?? [];
  const spaceAround = (part: string, folded: string) =>
    `${/^\s/.test(part) ? ' ' : ''}${folded}${folded && /\s$/.test(part) ? ' ' : ''}`;
  return parts
    .map((part) => (part === '*' ? ANY_TEXT : part === '?' ? ANY_CHARACTER : spaceAround(part, fold(unescaped(part)))))
    .join('')
    .replace(STARS, ANY_TEXT)
    .trim();
}

function checked(text: string, range: Range): string {
  if (text === '') throw new QueryError('query-syntax', 'there is no word here.', range);
  if (text.length <= LIMITS.wordCharacters) return text;
  throw new QueryError('query-too-large', `a word or phrase may have ${LIMITS.wordCharacters} characters.`, range);
}

/** What stands between quotes is taken literally. */
export function phraseItem(source: string, range: Range): Words {
  return { kind: 'words', text: checked(fold(unescaped(source)), range), target: false, ...range };
}

export function wordItem(source: string, range: Range): Item {
  const fuzzy = /(?<=[^\\])~(\d?)$/.exec(source);
  const text = checked(patternOf(source.slice(0, fuzzy?.index)), range);
  const common = { target: false, ...range };
  if (!WILDCARD.test(text)) {
    if (!fuzzy) return { kind: 'words', text, ...common };
    const edits = fuzzy[1] === '' ? usualEdits(text) : Number(fuzzy[1]);
    if (edits > 2) throw new QueryError('query-syntax', 'a fuzzy word may differ by 2 edits at most.', range);
    return { kind: 'fuzzy', text, edits, ...common };
  }
  if (fuzzy) throw new QueryError('query-syntax', 'a word cannot have both wildcards and "~".', range);
  if (NOT_WILDCARD.test(text)) return { kind: 'wildcard', pattern: text, ...common };
  const hint = `To allow any words between two items, use <.near>. To find the sign itself, write "${source}" in quotes.`;
  throw new QueryError('query-syntax', 'a wildcard needs at least one other character.', range, hint);
}
