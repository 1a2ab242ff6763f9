import { checkArgument, OBJECT } from '../arguments.ts';
import { SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { BEGIN, END } from './built-in-types.ts';
import { FeatureStructure } from './feature-structure.ts';
import { firstWhere } from './sorted-index.ts';
import type { Store } from './store.ts';
import type { Type } from './type.ts';
import type { View } from './view.ts';

export interface Span {
  readonly begin: number;
  readonly end: number;
}

/** Conditions on a selection; all must hold. An annotation that is given as a span is left out of the result. */
export interface SelectOptions {
  /** Those that lie within the span, or equal it. */
  coveredBy?: Span;
  /** Those that include the span, or equal it. */
  covering?: Span;
  /** Those that start where the span starts, or that start before it ends and end after it starts. */
  overlapping?: Span;
  /** Those that end where the span starts, or earlier. */
  preceding?: Span;
  /** Those that start where the span ends, or later. */
  following?: Span;
  /** At most this many: the last ones with `preceding`, else the first ones. */
  limit?: number;
}

type Relation = Exclude<keyof SelectOptions, 'limit'>;

interface Rule {
  holds(begin: number, end: number, span: Span): boolean;
  /** The least and the greatest `begin` for which it can hold, where no annotation is longer than `longest`. */
  begins(span: Span, longest: number): [number, number];
}

const RULES: Record<Relation, Rule> = {
  coveredBy: {
    holds: (begin, end, span) => begin >= span.begin && end <= span.end,
    begins: (span) => [span.begin, span.end],
  },
  covering: {
    holds: (begin, end, span) => begin <= span.begin && end >= span.end,
    begins: (span, longest) => [span.end - longest, span.begin],
  },
  overlapping: {
    holds: (begin, end, span) => begin === span.begin || (begin < span.end && end > span.begin),
    begins: (span, longest) => [span.begin - longest, span.end],
  },
  preceding: {
    holds: (_, end, span) => end <= span.begin,
    begins: (span) => [-Infinity, span.begin],
  },
  following: {
    holds: (begin, _, span) => begin >= span.end,
    begins: (span) => [span.end, Infinity],
  },
};

function conditionsOf(store: Store, relations: Omit<SelectOptions, 'limit'>) {
  return Object.entries(relations).flatMap(([relation, span]) => {
    if (!Object.hasOwn(RULES, relation)) {
      const hint = suggest(relation, [...Object.keys(RULES), 'limit'], 'options');
      throw new SpanlightError('invalid-option', `select has no option "${relation}".`, { hint });
    }
    if (typeof span?.begin !== 'number' || typeof span.end !== 'number') {
      const hint = span === undefined ? 'It is undefined, as the first of an empty selection is.' : undefined;
      const message = `"${relation}" takes an annotation, or an object with begin and end.`;
      throw new SpanlightError('invalid-option', message, { hint });
    }
    const self = span instanceof FeatureStructure && span.$store === store ? span.$address : 0;
    return [{ rule: RULES[relation as Relation], span: { begin: span.begin, end: span.end }, self }];
  });
}

/** The addresses that a selection finds: annotations in index order, other structures in the order of creation. */
export function selectAddresses(store: Store, view: View, type: Type, options?: SelectOptions): ArrayLike<number> {
  if (!options) return type.isAnnotation ? view.annotations(type).addresses() : view.members(type).sort();
  checkArgument('the options', options, OBJECT);
  const { limit = Infinity, ...relations } = options;
  if (!(limit >= 0)) throw new SpanlightError('invalid-option', `"limit" must be 0 or more, not ${limit}.`);
  const conditions = conditionsOf(store, relations);
  if (!type.isAnnotation) {
    if (conditions.length === 0) return view.members(type).sort().subarray(0, limit);
    throw new SpanlightError('not-an-annotation', `${type} has no offsets, so it cannot be selected by position.`);
  }

  const index = view.annotations(type);
  const sorted = index.addresses();
  const { cells } = store;
  let from = 0;
  let to = sorted.length;
  for (const { rule, span } of conditions) {
    const [least, greatest] = rule.begins(span, index.longest);
    from = Math.max(
      from,
      firstWhere(sorted, (address) => cells[address + BEGIN] >= least),
    );
    to = Math.min(
      to,
      firstWhere(sorted, (address) => cells[address + BEGIN] > greatest),
    );
  }
  const backwards = relations.preceding !== undefined;
  const found: number[] = [];
  for (let i = 0; i < to - from && found.length < limit; i++) {
    const address = sorted[backwards ? to - 1 - i : from + i];
    const begin = cells[address + BEGIN];
    const end = cells[address + END];
    if (conditions.every(({ rule, span, self }) => address !== self && rule.holds(begin, end, span)))
      found.push(address);
  }
  return backwards ? found.reverse() : found;
}
