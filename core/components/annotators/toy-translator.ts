import type { Cas } from '../../cas/index.ts';
import type { Annotator } from '../../engine/index.ts';

const GERMAN = new Map([
  ['this', 'das'],
  ['beer', 'bier'],
  ['is', 'ist'],
]);

/** Shows how to work with two views: makes a "German" one, and links each of its words to an English one. */
export class ToyTranslator implements Annotator {
  process(cas: Cas): void {
    const english = cas.view('EnglishDocument');
    const german = cas.createView('GermanDocument');
    const words = [...english.documentText.matchAll(/[^ \t\n\r\f]+/g)];
    const translated = words.map(([word]) => GERMAN.get(word.toLowerCase()) ?? 'gut');
    german.documentText = translated.join(' ');
    let begin = 0;
    for (const [number, { 0: word, index }] of words.entries()) {
      const end = begin + translated[number].length;
      const otherAnnotation = english.annotate(cas.typeSystem.annotation, index, index + word.length);
      german.annotate('sofa.test.CrossAnnotation', begin, end, { otherAnnotation });
      begin = end + 1;
    }
  }
}
