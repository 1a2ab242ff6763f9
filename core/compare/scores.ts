/** What is counted for one type, or for all together. */
export interface Counts {
  gold: number;
  found: number;
  correct: number;
  /** Pairs with the same offsets and other feature values. They are correct too, unless features count. */
  changed: number;
  /** Pairs of a missing and a spurious annotation that overlap. */
  partial: number;
}

/** A ratio is null where it would divide by zero. */
export interface Ratios {
  precision: number | null;
  recall: number | null;
  f1: number | null;
}

export interface Score extends Counts, Ratios {
  /** With partial pairs counted as correct. */
  lenient: Ratios;
}

export type TypeCounts = Counts & { type: string };

const ratio = (part: number, whole: number) => (whole === 0 ? null : part / whole);

/** The micro-averaged score: counts are summed before they are divided. */
export function scoreOf(all: readonly Counts[]): Score {
  const sum = (key: keyof Counts) => all.reduce((total, counts) => total + counts[key], 0);
  const [gold, found, correct, partial] = [sum('gold'), sum('found'), sum('correct'), sum('partial')];
  const ratios = (right: number) => ({
    precision: ratio(right, found),
    recall: ratio(right, gold),
    f1: ratio(2 * right, gold + found),
  });
  const counts = { gold, found, correct, changed: sum('changed'), partial };
  return { ...counts, ...ratios(correct), lenient: ratios(correct + partial) };
}

/** One entry for each type, by name. */
export function sumByType(all: readonly TypeCounts[]): (Score & { type: string })[] {
  const types = [...new Set(all.map(({ type }) => type))].sort();
  return types.map((type) => ({ type, ...scoreOf(all.filter((counts) => counts.type === type)) }));
}
