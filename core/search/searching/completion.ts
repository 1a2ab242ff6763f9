import { LIMITS, OPERATORS } from '../query/items.ts';
import { NAME_CHARACTER } from '../query/parse.ts';
import { type Position, positionAt } from '../query/position.ts';
import { asItem, quoted } from '../query/words.ts';
import { fold } from '../text/fold.ts';
import type { Completion, Completions } from '../types.ts';
import { Best } from './best.ts';
import type { Commit } from './commit.ts';
import { addTermCounts, byCount, countTag, valueCounts } from './vocabulary.ts';

const LISTED = 50;
const REST_OF_NAME = new RegExp(`^${NAME_CHARACTER}*`, 'u');

function commonest(counts: Iterable<[string, number]>): [string, number][] {
  const best = new Best<[string, number]>({}, LISTED, byCount);
  for (const entry of counts) best.offer(entry);
  return best.page();
}

/** Those that begin with what was typed, or where none does, those that contain it. */
function fitting<Entry>(entries: Entry[], typed: string, nameOf: (entry: Entry) => string): Entry[] {
  const wanted = fold(typed);
  const containing = entries.filter((entry) => fold(nameOf(entry)).includes(wanted));
  const beginning = containing.filter((entry) => fold(nameOf(entry)).startsWith(wanted));
  return beginning.length > 0 ? beginning : containing;
}

function tagItems(commit: Commit, typed: string, insert: (name: string) => string): Completion[] {
  return fitting([...commit.tags.values()], typed, ({ name }) => name)
    .map(({ name, metadata }) => ({ name, metadata, count: countTag(commit, name).count }))
    .sort((a, b) => Number(a.metadata || a.count === 0) - Number(b.metadata || b.count === 0))
    .slice(0, LISTED)
    .map(({ name, count }) => ({ kind: 'tag', label: name, insert: insert(name), count }));
}

function termItems({ segments }: Commit, typed: string, inQuotes: boolean): Completion[] {
  const counts = new Map<string, number>();
  for (const segment of segments) addTermCounts(counts, segment, segment.dictionary().entries(fold(typed)));
  return commonest(counts).map(([term, count]) => ({
    kind: 'term',
    label: term,
    insert: inQuotes ? quoted(term).slice(1, -1) : asItem(term),
    count,
  }));
}

function itemsAt(commit: Commit, position: Position): Completion[] {
  const { typed } = position;
  const named = (kind: Completion['kind'], names: string[]) =>
    fitting(names, typed, (name) => name).map((name) => ({ kind, label: name, insert: name }));
  switch (position.kind) {
    case 'word':
      if (fold(typed) !== '') return termItems(commit, typed, position.quoted);
      return position.quoted ? [] : tagItems(commit, '', (name) => `<${name}/>`);
    case 'tag': {
      const tags = typed.startsWith('.') ? [] : tagItems(commit, typed, (name) => name);
      return [...tags, ...(typed === '' || tags.length === 0 ? named('operator', OPERATORS) : [])];
    }
    case 'closing':
      return position.open ? named(position.open.startsWith('.') ? 'operator' : 'tag', [position.open]) : [];
    case 'attribute':
      return named(
        'attribute',
        position.tag === '.near' ? ['distance'] : (commit.tags.get(position.tag)?.attributes ?? []),
      );
    case 'value': {
      const values = fitting([...valueCounts(commit, position.tag, position.attribute)], typed, ([value]) => value);
      return commonest(values).map(([label, count]) => {
        // A leading "=", "<" or ">" would be read as a comparison.
        const text = quoted(label).replace(/^"([=<>])/, '"\\$1');
        const inside = position.quote === "'" ? text.replaceAll("'", "\\'") : text;
        return { kind: 'value', label, insert: position.quote ? inside.slice(1, -1) : text, count };
      });
    }
  }
}

export function complete(commit: Commit, query: string, cursor: number): Completions {
  const position = cursor > LIMITS.characters ? undefined : positionAt(query.slice(0, cursor));
  if (!position) return { begin: cursor, end: cursor, items: [] };
  const rest = position.typed === '' && position.kind === 'word' ? '' : REST_OF_NAME.exec(query.slice(cursor))?.[0];
  return { begin: cursor - position.typed.length, end: cursor + (rest?.length ?? 0), items: itemsAt(commit, position) };
}
