// Other engines have the operators AND, OR and NOT, which here ask for those words. This says what was meant.
import { type Combination, type Item, QueryError } from './items.ts';
import { parseQuery } from './parse.ts';

const OPERATOR = /^(?:AND|OR|NOT)$/;
/** With `x` for an item: alternatives, which AND, NOT or nothing joins to the next ones. */
const WELL_FORMED = /^(?:NOT )?x(?: (?:OR |(?:AND )?(?:NOT )?)x)*$/;

/** OR binds tightest, so that `a OR b NOT c` excludes c from both. */
function translate(parts: string[], any: boolean): string {
  const groups: { sign: string; items: string[] }[] = [];
  for (const [at, part] of parts.entries()) {
    if (OPERATOR.test(part)) continue;
    if (parts[at - 1] === 'OR') groups[groups.length - 1].items.push(part);
    else groups.push({ sign: parts[at - 1] === 'NOT' ? '-' : '', items: [part] });
  }
  const required = any && parts.includes('AND') ? '+' : '';
  return groups
    .map(({ sign, items }) => (sign || required) + (items.length > 1 ? `<.or>${items.join(' ')}</.or>` : items[0]))
    .join(' ');
}

/** The text from `begin` to `end`, which holds the items of `content`, with its operators and those in its tags replaced. */
function rewrite(source: string, { begin, end }: Item, content: Combination | undefined, any: boolean): string {
  if (!content) return source.slice(begin, end);
  const items = [...content.required, ...content.optional, ...content.excluded].sort((a, b) => a.begin - b.begin);
  const parts = items.map((item) => rewrite(source, item, item.kind === 'tag' ? item.content : undefined, any));
  const before = items.map((item, at) => source.slice(items[at - 1]?.end ?? begin, item.begin));
  const shape = parts.map((part) => (OPERATOR.test(part) ? part : 'x')).join(' ');
  // With signs or brackets as well, what was meant is not plain.
  const isPlain = !before.some((text) => /[+-]$/.test(text)) && !parts.some((part) => /^\(|\)$/.test(part));
  const inside =
    isPlain && /[A-Z]/.test(shape) && WELL_FORMED.test(shape)
      ? before[0] + translate(parts, any)
      : parts.map((part, at) => before[at] + part).join('');
  return inside + source.slice(items[items.length - 1].end, end);
}

/** The query in this language, if it is written with AND, OR or NOT. */
export function withoutBooleans(source: string, any = false): string | undefined {
  if (!/\b(?:AND|OR|NOT)\b/.test(source)) return undefined;
  try {
    const query = parseQuery(source, any);
    const rewritten = rewrite(source, query, query, any);
    // It may have come to exclude a target, or to pass a limit.
    parseQuery(rewritten, any);
    return rewritten === source ? undefined : rewritten.trim();
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}
