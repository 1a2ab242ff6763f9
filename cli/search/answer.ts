import { once } from 'node:events';
import { SpanlightError } from '../../core/errors.ts';
import { savePieces } from '../../core/io/save.ts';
import type { ConcordanceOptions, GroupKey, SearchIndex, SearchResult } from '../../core/search/index.ts';
import { withoutBooleans } from '../../core/search/query/boolean.ts';
import { completionLines, concordanceLines, groupLines, hitLines, oneLine, SNIPPETS } from './print.ts';

export interface SearchFlags {
  any?: boolean;
  limit?: number;
  offset?: number;
  context?: number;
  json?: boolean;
  concordance?: boolean;
  sort?: ConcordanceOptions['sort'];
  descending?: boolean;
  group?: string;
  export?: 'csv' | 'jsonl';
  out?: string;
  complete?: boolean;
  tags?: boolean;
  verify?: boolean;
}

export type Request = SearchFlags & { signal?: AbortSignal };

interface Answer {
  json: object;
  lines(): string[];
  /** How many results it lists, and how many there are. */
  shown: number;
  total: number;
}

export async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

export const writeLines = (lines: string[]) => write(lines.map((line) => `${line}\n`).join(''));

function groupKey(name: string): GroupKey {
  return name === 'text' || name === 'document' || name === 'tag' ? name : { attribute: name.replace(/^@/, '') };
}

/** Context, tags and attributes would treble the size of the output, so they come only with --context. */
function brief({ total, tookMs, hits }: SearchResult): object {
  const briefHits = hits.map(({ document, score, matches }) => ({
    document,
    score,
    matches: matches.map(({ begin, end, text, view }) => ({ begin, end, text, view })),
  }));
  return { total, tookMs, hits: briefHits };
}

async function resultsOf(index: SearchIndex, query: string, request: Request): Promise<Answer> {
  const { offset = 0, json, context } = request;
  if (request.group !== undefined) {
    const counts = await index.group(query, { ...request, by: groupKey(request.group) });
    return {
      json: counts,
      lines: () => groupLines(counts, offset),
      shown: counts.groups.length,
      total: counts.distinct,
    };
  }
  if (request.concordance) {
    const found = await index.concordance(query, { ...request, context: context ?? (json ? undefined : 35) });
    return { json: found, lines: () => concordanceLines(found, offset), shown: found.lines.length, total: found.total };
  }
  const result = await index.search(query, { ...request, matchesPerHit: json ? undefined : SNIPPETS });
  const { hits, total } = result;
  return {
    json: context === undefined ? brief(result) : result,
    lines: () => hitLines(result, offset),
    shown: hits.length,
    total,
  };
}

function asJson(answer: object): string {
  try {
    return JSON.stringify(answer);
  } catch (cause) {
    const hint = 'Ask for less with --limit, or write all matches with --export jsonl.';
    throw new SpanlightError('limit-exceeded', 'the answer takes more than 512 MB of JSON.', { hint, cause });
  }
}

async function exportTo(file: string | undefined, pieces: AsyncIterable<string>): Promise<void> {
  if (file === undefined) {
    // The byte-order mark is for spreadsheets, and would only get in the way of the next program in a pipe.
    for await (const piece of pieces) await write(piece.replace(/^\ufeff(?=document,)/, ''));
    return;
  }
  await savePieces(file, pieces);
}

/** Prints the answer to one query. Gives the offset of the next page, if there is one. */
export async function answer(index: SearchIndex, query: string, request: Request): Promise<number | undefined> {
  if (request.export) {
    await exportTo(request.out, index.export(query, { ...request, format: request.export }));
    return undefined;
  }
  if (request.complete) {
    const completions = index.complete(query);
    await writeLines(request.json ? [JSON.stringify(completions)] : completionLines(query, completions));
    return undefined;
  }
  const { json, lines, shown, total } = await resultsOf(index, query, request);
  const didYouMean = total === 0 ? await index.didYouMean(query, request) : withoutBooleans(query, request.any);
  if (request.json) await writeLines([asJson({ ...json, didYouMean })]);
  else await writeLines([...lines(), ...(didYouMean ? [`Did you mean: ${oneLine(didYouMean)}`] : [])]);
  const next = (request.offset ?? 0) + shown;
  return shown > 0 && next < total ? next : undefined;
}
