// Decides which of a document's candidates are people, organizations and places, and links short forms to full ones.
import { type Candidate, isInitial, isUpperCase, keyOfAll } from './candidates.ts';
import { byDescription, byPronoun, byRelation } from './descriptions.ts';
import {
  byDefault,
  byForm,
  byNeighbours,
  isAmong,
  isStriking,
  isUnusual,
  isUsedAsName,
  type Kind,
} from './evidence.ts';
import { known } from './known-names.ts';
import { LEGAL_FORMS, PLACE_PREPOSITIONS } from './lists/cues.ts';
import type { Entity } from './values.ts';
import { isCapitalized } from './words.ts';

type Judge = (candidate: Candidate, index: number) => Kind | undefined;

interface Name {
  kind: Kind;
  text: string;
  isFull: boolean;
}

/** The forms by which a name may be mentioned again. */
function aliasesOf({ words, key }: Candidate, kind: Kind): string[] {
  const parts = words.filter((word) => isCapitalized(word.text) && !isInitial(word) && !/^[js]r$/.test(word.key));
  if (words.length < 2 || parts.length === 0 || kind === 'Location') return [key];
  if (kind === 'Person') return [key, parts[0].key, parts[parts.length - 1].key, keyOfAll(words.slice(1))];
  const bare = parts.filter((word) => !LEGAL_FORMS.has(word.key));
  const acronyms = [parts, bare].flatMap((some) => (some.length > 2 ? some.map((word) => word.key[0]).join('') : []));
  const isDistinct = isUnusual(parts[0]) && !known(parts[0].key);
  return [key, keyOfAll(bare), ...acronyms, isDistinct ? parts[0].key : key];
}

function areListed({ after }: Candidate, { before, earlier }: Candidate): boolean {
  return /^(,|and|or)$/.test(after?.text ?? '') && (after === before || (after === earlier && before?.text === 'and'));
}

/** The neighbours whose kind a candidate is likely to share, as in a list or in "Midland, Texas". */
function listedWith(candidate: Candidate, left?: Candidate, right?: Candidate): Candidate[] {
  if (!isStriking(candidate) || candidate.inHeading || candidate.words.some(isUpperCase)) return [];
  return [right && areListed(candidate, right) ? [right] : [], left && areListed(left, candidate) ? [left] : []].flat();
}

class Names {
  readonly #found = new Map<Candidate, Name>();
  readonly #aliases = new Map<string, Name>();

  kindOf(candidate: Candidate): Kind | undefined {
    return (this.#found.get(candidate) ?? this.#recall(candidate))?.kind;
  }

  add(candidate: Candidate, kind: Kind | undefined): void {
    if (!kind) return;
    const { words } = candidate;
    const text = words.map(({ text, gap }, index) => (index > 0 && gap ? ` ${text}` : text)).join('');
    const name = { kind, text, isFull: words.length > 1 };
    this.#found.set(candidate, name);
    for (const alias of aliasesOf(candidate, kind)) {
      const held = this.#aliases.get(alias);
      if (!held || (name.isFull && !held.isFull)) this.#aliases.set(alias, name);
    }
  }

  /** To be called in the order of the text: where two people share a surname, the one named last is meant. */
  resolve(candidate: Candidate): Name | undefined {
    const own = this.#found.get(candidate);
    if (own?.isFull) {
      if (own.kind === 'Person') for (const alias of aliasesOf(candidate, own.kind)) this.#aliases.set(alias, own);
      return own;
    }
    const other = this.#recall(candidate);
    if (!own || other?.kind === own.kind) return other;
    // After "George Washington", a bare "Washington" is the man, unless something is in it.
    return other?.kind === 'Person' && !isAmong(PLACE_PREPOSITIONS, candidate.before) ? other : own;
  }

  #recall(candidate: Candidate): Name | undefined {
    const name = this.#aliases.get(candidate.key);
    return name && (candidate.hasTitle || isUsedAsName(candidate)) ? name : undefined;
  }
}

/** In "Ann Lee of Corvane" and "Ann Lee (Corvane)", the second name is her employer's. */
function followsPerson(candidate: Candidate, left: Candidate): boolean {
  const isLinked = left.after === candidate.before && /^(of|from|at|\()$/.test(left.after?.text ?? '');
  return isLinked && left.words.length > 1 && isStriking(candidate);
}

/**
 * The names among a document's candidates. The stronger evidence is heard first, for the whole document.
 * `domains` are the names in its addresses, as `corvane` is in `ann@corvane.com`.
 */
export function findNames(candidates: Candidate[], domains: ReadonlySet<string>): Entity[] {
  const names = new Names();
  const byDomain: Judge = (candidate) =>
    isStriking(candidate) && !known(candidate.key) && domains.has(candidate.key.replace(/\W/g, ''))
      ? 'Organization'
      : undefined;
  const byEmployee: Judge = (candidate, index) => {
    const left = candidates[index - 1];
    return left && followsPerson(candidate, left) && names.kindOf(left) === 'Person' ? 'Organization' : undefined;
  };
  const byList: Judge = (candidate, index) =>
    listedWith(candidate, candidates[index - 1], candidates[index + 1])
      .map((other) => names.kindOf(other))
      .find(Boolean);
  for (const candidate of candidates) names.add(candidate, byForm(candidate));
  for (const judge of [
    byDescription,
    byDomain,
    byRelation,
    byNeighbours,
    byEmployee,
    byList,
    byPronoun,
    byDefault,
    byEmployee,
    byList,
  ]) {
    for (const [index, candidate] of candidates.entries()) {
      if (!names.kindOf(candidate)) names.add(candidate, judge(candidate, index));
    }
  }
  return candidates.flatMap((candidate) => {
    const { words } = candidate;
    const name = names.resolve(candidate);
    return name
      ? { type: name.kind, begin: words[0].begin, end: words[words.length - 1].end, features: { name: name.text } }
      : [];
  });
}
