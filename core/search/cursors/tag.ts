import { Cursor, seekAll } from './cursor.ts';
import type { AttributeFilter } from './filter.ts';
import type { Pace } from './pace.ts';
import { NO_TARGET, Spans } from './spans.ts';
import { pushEnclosing, type Targets } from './targets.ts';

export interface TagConditions {
  filters: AttributeFilter[];
  content?: Cursor;
  /** Whether the content has targets to hand on. */
  carries: boolean;
  /** Where the tag is a target itself. */
  mark?: { targets: Targets; tag: string };
}

function passes(filters: AttributeFilter[], annotation: number): boolean {
  for (let i = 0; i < filters.length; i++) if (filters[i].passing[filters[i].codes[annotation]] === 0) return false;
  return true;
}

/** `all` must stand directly on the tag's postings, so that its rows are the annotations' positions. */
export function tagCursor(pace: Pace, all: Cursor, { filters, content, carries, mark }: TagConditions): Cursor {
  if (filters.length === 0 && !content && !mark) return all;
  const inner = new Spans(pace);
  const isPlain = content?.isPlain && filters.length === 0;
  return new Cursor(pace, {
    seek: seekAll(content ? [content, all] : [all]),
    count: isPlain ? (document) => content.spans(document).countHolders(all.spans(document)) : undefined,
    fill(document, out) {
      const annotations = all.spans(document);
      const scope = content?.scope(document);
      const { begin, end, to } = annotations;
      pace.spend(annotations.size * filters.length);
      for (let row = annotations.from; row < to; row++) {
        if (!passes(filters, row) || (scope && !scope.hasInside(begin[row], end[row]))) continue;
        if (mark) out.pushRow(annotations, row, mark.targets.add(annotations, row, mark.tag));
        if (carries) {
          inner.clear();
          scope?.copyInside(begin[row], end[row], inner);
          pushEnclosing(annotations, row, inner, out);
        } else if (!mark) out.pushRow(annotations, row, NO_TARGET);
      }
    },
  });
}
