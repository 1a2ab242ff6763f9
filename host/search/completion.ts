import type { Completion, SearchIndex, TagInfo } from '../../core/search/types.ts';
import type { Continuation } from '../contract/search.ts';

/** What to put in place of the typed part: the text before the cursor, and the text after it. */
type Edit = Omit<Continuation, 'query' | 'cursor'> & { head: string; tail?: string };

/** The ways to finish a tag whose name is whole. */
function formsOf({ name, attributes }: TagInfo): Edit[] {
  return [
    { kind: 'form', label: `<${name}>…</${name}>`, head: `${name}>`, tail: `</${name}>` },
    { kind: 'form', label: `<${name}/>`, head: `${name}/>` },
    ...attributes.map(
      (attribute): Edit => ({
        kind: 'form',
        label: `<${name} ${attribute.name}="…"/>`,
        head: `${name} ${attribute.name}="`,
        tail: '"/>',
        goesOn: true,
      }),
    ),
  ];
}

function editOf({ insert, ...item }: Completion, before: string, after: string): Edit {
  const isNew = /^\s*($|<|\/>)/.test(after);
  if (/<\/#?$/.test(before)) return { ...item, head: after.startsWith('>') ? insert : `${insert}>` };
  if (item.kind === 'attribute' && !/^\s*=/.test(after))
    return { ...item, head: `${insert}="`, tail: '"', goesOn: true };
  if (item.kind === 'operator' && isNew) return { ...item, head: `${insert}>`, tail: `</${insert}>` };
  return { ...item, head: insert, goesOn: item.kind === 'tag' && isNew && /<#?$/.test(before) };
}

/** The index's completions as whole queries, with the brackets and quotes that they need. */
export function continuations(index: SearchIndex, query: string, cursor: number): Continuation[] {
  const { begin, end, items } = index.complete(query, cursor);
  const [before, typed, after] = [query.slice(0, begin), query.slice(begin, end), query.slice(end)];
  const edits = items.flatMap((item) => {
    const edit = editOf(item, before, after);
    const tag = edit.goesOn && item.kind === 'tag' && item.label === typed && !after.trimStart().startsWith('/');
    return tag
      ? index
          .tags()
          .filter(({ name }) => name === typed)
          .flatMap(formsOf)
      : edit;
  });
  if (edits.every(({ head }) => head === typed)) return [];
  return edits.map(({ head, tail = '', ...rest }) => {
    const closing = rest.kind === 'value' ? (/^["']?(\s*\/>)?/.exec(after)?.[0] ?? '') : '';
    return { ...rest, query: before + head + tail + after, cursor: before.length + head.length + closing.length };
  });
}
