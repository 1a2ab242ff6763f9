import { type CharSet, classSource, has, isSubset, subtract } from './char-set.ts';
import type { Node } from './syntax.ts';
import { translate } from './translate.ts';

export interface Match {
  begin: number;
  end: number;
  groups?: Record<string, string | undefined>;
}

/** Gives the first match that begins at `from` or later. */
export type Search = (text: string, from: number) => Match | undefined;

function compile(source: string, flags = ''): RegExp {
  return new RegExp(source, /\\[pu]\{/.test(source) ? `${flags}u` : flags);
}

function searchWith(source: string, flag: 'g' | 'y'): Search {
  const expression = compile(source, flag);
  return (text, from) => {
    expression.lastIndex = from;
    const match = expression.exec(text);
    return match ? { begin: match.index, end: expression.lastIndex, groups: match.groups } : undefined;
  };
}

/**
 * The start of a pattern such as `\w+@…` or `[A-Z]\w*…`: one character of `head`, then any number of `run`, which
 * includes `head`. A match from a later head in the same run would stretch back to an earlier one. So when the first
 * head of a run fails, all do, and not trying them turns quadratic time into linear.
 */
interface LeadingRun {
  head: CharSet;
  run: CharSet;
  /** All that follows the head. */
  tail: Node[];
}

function leadingRun(root: Node): LeadingRun | undefined {
  if (root.kind !== 'sequence') return undefined;
  const [first, ...others] = root.items;
  const [head, ...tail] =
    first?.kind === 'repeat' && first.min > 0 ? [first.body, { ...first, min: first.min - 1 }, ...others] : root.items;
  const [loop] = tail;
  if (head?.kind !== 'set' || loop?.kind !== 'repeat' || loop.max !== Infinity || loop.body.kind !== 'set')
    return undefined;
  return isSubset(head.set, loop.body.set) ? { head: head.set, run: loop.body.set, tail } : undefined;
}

/** The one character that must end the run, if there is one. */
function landmarkOf({ run, tail }: LeadingRun): string | undefined {
  const next = tail[1];
  if (next?.kind !== 'set' || next.set.length !== 1) return undefined;
  const [[first, last]] = next.set;
  return first === last && first < 0xd800 && !has(run, first) ? String.fromCharCode(first) : undefined;
}

/** Jumps from one landmark to the next, which is far quicker than matching, and tries only the run before each. */
function searchByLandmark(landmark: string, run: CharSet, tryRun: Search): Search {
  const runBefore = compile(`(?<=(${classSource(run)}*))`, 'y');
  return (text, from) => {
    for (let at = text.indexOf(landmark, from); at >= 0; at = text.indexOf(landmark, at + 1)) {
      runBefore.lastIndex = at;
      const match = tryRun(text, Math.max(from, at - (runBefore.exec(text)?.[1].length ?? 0)));
      if (match) return match;
    }
    return undefined;
  };
}

function searchByRuns(pattern: string, leading: LeadingRun): Search {
  const head = classSource(leading.head);
  const filler = classSource(subtract(leading.run, leading.head));
  const tail = translate(pattern, { kind: 'sequence', items: leading.tail });
  const skipFiller = searchWith(`${filler}*`, 'y');
  const matchHere = searchWith(head + tail, 'y');
  const tryRun: Search = (text, from) => matchHere(text, skipFiller(text, from)?.end ?? from);
  const landmark = landmarkOf(leading);
  if (landmark) return searchByLandmark(landmark, leading.run, tryRun);
  const tryLaterRuns = searchWith(`${head}(?<!${head}${filler}*${head})${tail}`, 'g');
  return (text, from) => tryRun(text, from) ?? tryLaterRuns(text, from);
}

export function searchFor(pattern: string, root: Node): Search {
  const leading = leadingRun(root);
  return leading ? searchByRuns(pattern, leading) : searchWith(translate(pattern, root), 'g');
}
