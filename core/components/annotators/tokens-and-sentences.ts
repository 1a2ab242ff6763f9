import type { Cas } from '../../cas/index.ts';
import type { Annotator } from '../../engine/index.ts';
import { findSentences } from '../tokenizer/sentences.ts';
import { findTokens } from '../tokenizer/tokens.ts';

export class TokenAndSentenceAnnotator implements Annotator {
  process(cas: Cas): void {
    cas.annotateAll('org.apache.uima.examples.tokenizer.Sentence', findSentences(cas.documentText));
    cas.annotateAll('org.apache.uima.examples.tokenizer.Token', findTokens(cas.documentText));
  }
}
