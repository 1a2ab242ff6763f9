import type { Annotation, Cas } from '../../cas/index.ts';
import type { Annotator } from '../../engine/index.ts';
import { type Candidate, findCandidates, type Word } from './candidates.ts';
import { keyOf } from './known-names.ts';
import { findNames } from './names.ts';
import { addressOf, type Entity, findValues } from './values.ts';
import { isEnglish, NAMESPACE, tokensBySentence } from './words.ts';

/** Names are linked across this many candidates, which bounds the memory for a huge document. */
const MOST_CANDIDATES = 20_000;

function wordsOf(tokens: Annotation[], document: string): Word[] {
  let previous = tokens[0].begin;
  return tokens.map((token) => {
    const { begin, end } = token;
    const [gap, text] = [document.slice(previous, begin), document.slice(begin, end)];
    previous = end;
    return { text, key: keyOf(text), pos: String(token.get('pos')), begin, end, gap, isTaken: false };
  });
}

/** Marks the words of an entity as taken, unless another has one of them. */
function claim(words: Word[], { begin, end }: Entity): boolean {
  const covered = words.filter((word) => word.begin < end && word.end > begin);
  if (covered.some(({ isTaken }) => isTaken)) return false;
  for (const word of covered) word.isTaken = true;
  return true;
}

/** Domains in .org and .net are left out, since so many are named after programs. */
const ownerOf = (domain: string) => /([\w-]+)(?:\.com?)?\.(?!org|net)\w+$/.exec(domain)?.[1].replaceAll('-', '') ?? '';

function annotate(cas: Cas, entities: Entity[]): void {
  for (const { type, begin, end, features } of entities) cas.annotate(`${NAMESPACE}.${type}`, begin, end, features);
}

export class EntityAnnotator implements Annotator {
  process(cas: Cas): void {
    const text = cas.documentText;
    const english = isEnglish(cas);
    const candidates: Candidate[] = [];
    const domains = new Set<string>();
    for (const tokens of tokensBySentence(cas)) {
      if (tokens.length === 0) continue;
      const words = wordsOf(tokens, text);
      const [begin, end] = [words[0].begin, words[words.length - 1].end];
      const addresses = words.flatMap((word) => addressOf(word.text, word.begin) ?? []);
      for (const { features } of addresses) domains.add(ownerOf(String(features.domain)));
      const values = english ? findValues(text.slice(begin, end), begin) : [];
      annotate(
        cas,
        [...addresses, ...values].filter((entity) => claim(words, entity)),
      );
      if (english) candidates.push(...findCandidates(words));
      if (candidates.length > MOST_CANDIDATES) annotate(cas, findNames(candidates.splice(0), domains));
    }
    annotate(cas, findNames(candidates, domains));
  }
}
