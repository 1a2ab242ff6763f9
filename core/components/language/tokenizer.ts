import type { Cas } from '../../cas/index.ts';
import type { Annotator } from '../../engine/index.ts';
import { findSentences } from './sentences.ts';
import { findTokens } from './tokens.ts';
import { isEnglish, SENTENCE, TOKEN } from './words.ts';

export class Tokenizer implements Annotator {
  process(cas: Cas): void {
    const tokens = findTokens(cas.documentText, isEnglish(cas));
    cas.annotateAll(SENTENCE, findSentences(cas.documentText, tokens));
    cas.annotateAll(TOKEN, tokens);
  }
}
