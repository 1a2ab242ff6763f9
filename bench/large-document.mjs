// The input of the workbench benchmark: 5 MB of seeded text with a million annotations.
import { createCas } from '../dist/index.js';

const CHARACTERS = 5_000_000;
const ANNOTATIONS = 1_000_000;

const annotation = (name, features = []) => ({ name: `bench.${name}`, supertype: 'uima.tcas.Annotation', features });

const TYPES = [
  annotation('Token'),
  annotation('Sentence'),
  annotation('Phrase'),
  annotation('Name', [{ name: 'kind', range: 'uima.cas.String' }]),
  annotation('Mention', [{ name: 'antecedent', range: 'bench.Name' }]),
];

function seeded() {
  let state = 1;
  return (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
}

/** Each word is a Token. Among them lie Sentences, Names, Mentions that refer to these, and Phrases that overlap. */
export function largeDocument({ lineEnd }) {
  const random = seeded();
  const letter = () => 'etaoinshrdlucmfwyp'[random(18)];
  const words = Array.from({ length: 5000 }, () => Array.from({ length: 2 + random(8) }, letter).join(''));
  const [parts, tokens, sentences] = [[], [], []];
  for (let at = 0; at < CHARACTERS; ) {
    const start = at;
    for (let left = 10 + random(20); left > 0; left--) {
      const word = words[random(words.length)];
      parts.push(word, left === 1 && random(4) === 0 ? lineEnd : ' ');
      tokens.push(at, at + word.length);
      at += word.length + 1;
    }
    sentences.push(start, at - 1);
  }
  const cas = createCas({ types: TYPES }, { objectCache: false });
  cas.documentText = parts.join('');
  cas.annotateAll('Token', tokens);
  cas.annotateAll('Sentence', sentences);
  const triples = Math.ceil((ANNOTATIONS - tokens.length / 2 - sentences.length / 2) / 3);
  const spanAt = (token, count = 1) => [tokens[2 * token], tokens[2 * (token + count) - 1]];
  for (let i = 0; i < triples; i++) {
    const token = Math.floor((i * (tokens.length / 2 - 30)) / triples);
    const antecedent = cas.annotate('Name', ...spanAt(token, 2), { kind: random(2) ? 'person' : 'place' });
    cas.annotate('Mention', ...spanAt(token + 3 + random(6)), { antecedent });
    cas.annotate('Phrase', ...spanAt(token + 1, 3 + random(14)));
  }
  return cas;
}
