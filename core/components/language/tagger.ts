import type { Annotation, Cas } from '../../cas/index.ts';
import type { Annotator } from '../../engine/index.ts';
import { read } from './model.ts';
import { isEnglish, tokensBySentence } from './words.ts';

/** Each call to the model has a fixed cost, and its memory grows with its input. */
const BATCH_TOKENS = 2000;

function tag(tokens: Annotation[]): void {
  for (const [index, { pos, lemma }] of read(tokens.map(({ coveredText }) => coveredText)).entries()) {
    tokens[index].set('pos', pos);
    tokens[index].set('lemma', lemma);
  }
}

export class EnglishTagger implements Annotator {
  process(cas: Cas): void {
    if (!isEnglish(cas)) return;
    const batch: Annotation[] = [];
    for (const tokens of tokensBySentence(cas)) {
      for (const token of tokens) batch.push(token);
      if (batch.length >= BATCH_TOKENS) tag(batch.splice(0));
    }
    if (batch.length > 0) tag(batch);
  }
}
