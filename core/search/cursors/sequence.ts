// Split words, phrases and <.near> are all built from one step: a match that is followed closely enough by another.
import { lowerBound } from '../segment/postings.ts';
import { Cursor, seekAll } from './cursor.ts';
import type { Pace } from './pace.ts';
import { NO_TARGET, Spans } from './spans.ts';

/** As a distance: not even a space between the two. */
const TOUCHING = -1;

function join(left: Spans, right: Spans, distance: number, out: Spans, breaks?: () => Spans): void {
  const { begin, first, from, to } = right;
  const { end: ends, last: lasts, to: leftTo } = left;
  for (let row = left.from, start = from; row < leftTo; row++) {
    const end = ends[row];
    if (start > from && begin[start - 1] >= end) start = lowerBound(begin, end, from, start);
    while (start < to && begin[start] < end) start++;
    for (let next = start; next < to; next++) {
      if (distance === TOUCHING ? begin[next] > end : first[next] - lasts[row] > distance) break;
      if (breaks?.().hasInside(end, begin[next])) break;
      const earlier = left.targetAt(row);
      const later = right.targetAt(next);
      out.push(left.begin[row], right.end[next], left.first[row], right.last[next], earlier || later);
      if (earlier !== NO_TARGET && later !== NO_TARGET) {
        out.push(left.begin[row], right.end[next], left.first[row], right.last[next], later);
      }
    }
  }
}

/** With `breaks`, the two must be adjacent Terms with no boundary between them. Without, they must touch. */
export function sequenceCursor(pace: Pace, left: Cursor, right: Cursor, breaks?: Cursor): Cursor {
  let current = 0;
  const boundaries = breaks && (() => breaks.spans(current));
  return new Cursor(pace, {
    seek: seekAll([left, right]),
    fill(document, out) {
      const spans = left.spans(document);
      if (spans.size === 0) return;
      current = document;
      const following = right.spans(document);
      pace.spend(spans.size + following.size);
      join(spans, following, breaks ? 0 : TOUCHING, out, boundaries);
      out.normalize();
    },
  });
}

/** Copies the matches that overlap no other and have more than `distance` Terms between them and each. */
function copyDistant(matches: Spans, others: Spans, distance: number, out: Spans): void {
  const furthest = others.last.slice(others.from, others.to);
  for (let at = 1; at < furthest.length; at++) furthest[at] = Math.max(furthest[at], furthest[at - 1]);
  for (let row = matches.from; row < matches.to; row++) {
    const earlier = lowerBound(others.first, matches.last[row] + distance + 1, others.from, others.to) - others.from;
    if (earlier === 0 || furthest[earlier - 1] < matches.first[row] - distance) out.pushRow(matches, row);
  }
}

/** One match of each part, side by side in any order, with at most `distance` Terms between neighbours. */
export function nearCursor(pace: Pace, parts: Cursor[], excluded: Cursor, distance: number): Cursor {
  // For each subset of the parts, as a bit mask, the chains that use just those.
  const chains = Array.from({ length: 2 ** parts.length }, () => new Spans(pace));
  return new Cursor(pace, {
    seek: seekAll(parts),
    fill(document, out) {
      if (parts.some((part) => part.count(document) === 0)) return;
      for (let subset = 1; subset < chains.length; subset++) {
        const chain = chains[subset];
        chain.clear();
        for (let part = 0; part < parts.length; part++) {
          const rest = subset ^ (1 << part);
          if (rest === 0) chain.pushAll(parts[part].spans(document));
          else if (rest < subset) {
            const spans = parts[part].spans(document);
            pace.spend(8 + chains[rest].size + spans.size);
            join(chains[rest], spans, distance, chain);
          }
        }
        chain.normalize();
      }
      const whole = chains[chains.length - 1];
      if (whole.size > 0) copyDistant(whole, excluded.spans(document), distance, out);
    },
  });
}
