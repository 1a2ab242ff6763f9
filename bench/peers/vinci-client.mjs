// SPECIFIER FOLDER PASSES: sends each text to a service, and prints each pass's seconds and annotations.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createEngine } from '../../dist/index.js';

const [specifier, folder, passes] = process.argv.slice(2);
const texts = readdirSync(folder)
  .sort()
  .map((name) => readFileSync(join(folder, name), 'utf8'));
const engine = await createEngine(specifier);
const cas = engine.newCas();
for (let pass = 0; pass < Number(passes); pass++) {
  const start = performance.now();
  let annotations = 0;
  for (const text of texts) {
    cas.reset();
    cas.documentText = text;
    cas.documentLanguage = 'en';
    await engine.process(cas);
    annotations += cas.spans('uima.tcas.Annotation').length / 2;
  }
  console.log((performance.now() - start) / 1000, annotations);
}
await engine.destroy();
