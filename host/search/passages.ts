import type { Match } from '../../core/search/types.ts';
import type { Passage } from '../contract/search.ts';

const SHOWN_CONTEXT = 60;
/** More than twice what is shown, so that a context which the index has cut is always longer than that. */
export const PASSAGE_CONTEXT = 2 * SHOWN_CONTEXT + 4;
const MOST_PASSAGES = 3;
const LONGEST_TEXT = 240;
const HALF_PAIR = /\p{Cs}/gu;

/** Leaves out the middle of a long text. An annotation may cover a whole document. */
export function shorten(text: string): string {
  if (text.length <= LONGEST_TEXT) return text;
  return `${text.slice(0, LONGEST_TEXT - 63)} … ${text.slice(-60)}`.replace(HALF_PAIR, '');
}

const endOf = (text: string) =>
  text.length > SHOWN_CONTEXT
    ? `…${text.slice(-SHOWN_CONTEXT).replace(/^\S{0,20}\s+/, '')}`.replace(HALF_PAIR, '')
    : text;

const startOf = (text: string) =>
  text.length > SHOWN_CONTEXT
    ? `${text.slice(0, SHOWN_CONTEXT).replace(/\s+\S{0,20}$/, '')}…`.replace(HALF_PAIR, '')
    : text;

/** Matches close enough to be read together. Each reaches further than the one before. */
function clustersOf(matches: Match[]): Match[][] {
  const clusters: Match[][] = [];
  for (const match of matches) {
    const cluster = clusters.at(-1) ?? [];
    const last = cluster.at(-1);
    const isNear = last && last.view === match.view && match.begin <= last.end + last.right.length;
    if (isNear && match.end <= last.end) continue;
    if (isNear && match.begin - cluster[0].begin < LONGEST_TEXT) cluster.push(match);
    else clusters.push([match]);
  }
  return clusters;
}

function passageOf(cluster: Match[]): Passage {
  const [{ begin, view, left }] = cluster;
  const { right } = cluster[cluster.length - 1];
  const parts: Passage['parts'] = [{ text: endOf(left) }];
  cluster.forEach(({ begin, text, tag, attributes }, at) => {
    const gap = at === 0 ? 0 : begin - cluster[at - 1].end;
    if (gap > 0) parts.push({ text: cluster[at - 1].right.slice(0, gap) });
    parts.push({ text: shorten(text.slice(Math.max(0, -gap))), isMatch: true, tag, attributes });
  });
  parts.push({ text: startOf(right) });
  return { at: { begin, view }, parts };
}

const kindOf = ({ tag, text }: Match) => tag ?? text.toLowerCase();

/** The few passages that show most of the query's different words and tags, in text order. */
export function passagesOf(matches: Match[]): Passage[] {
  const clusters = clustersOf(matches);
  const chosen = new Set<Match[]>();
  const shown = new Set<string>();
  const novelty = (cluster: Match[]) => new Set(cluster.map(kindOf).filter((kind) => !shown.has(kind))).size;
  while (chosen.size < Math.min(MOST_PASSAGES, clusters.length)) {
    const best = clusters.filter((each) => !chosen.has(each)).reduce((a, b) => (novelty(b) > novelty(a) ? b : a));
    chosen.add(best);
    for (const match of best) shown.add(kindOf(match));
  }
  return clusters.filter((cluster) => chosen.has(cluster)).map(passageOf);
}
