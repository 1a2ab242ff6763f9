// The mail corpus as the CPE benchmark annotates it, for Spanlight as CASes and for Lucene as a file of positions.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { casDefinitionOf, createCas, createEngine, loadDescriptor, TypeSystem } from '../dist/index.js';
import { mailCorpus, stock, stockResources } from '../testing/shared.mjs';

export async function annotatedMails() {
  const dataPath = [stockResources()];
  const files = ['analysis_engine/UIMA_Analysis_Example.xml', 'tutorial/ex4/MeetingDetectorTAE.xml'];
  const descriptors = await Promise.all(files.map((file) => loadDescriptor(stock(file), { dataPath })));
  const typeSystem = new TypeSystem(casDefinitionOf(...descriptors));
  const engines = await Promise.all(descriptors.map((each) => createEngine(each, { dataPath, typeSystem })));
  const corpus = mailCorpus();
  const mails = [];
  for (const name of readdirSync(corpus).sort()) {
    const cas = createCas(typeSystem, { initialHeapSize: 1024, objectCache: false });
    cas.origin = { name };
    cas.documentText = readFileSync(join(corpus, name), 'utf8');
    cas.documentLanguage = 'en';
    for (const engine of engines) await engine.process(cas);
    mails.push(cas);
  }
  return mails;
}

/** Tokens take one position each, and a sentence boundary one more, so that phrases stop there. */
function entriesOf(cas, tags) {
  const boundaries = new Set(cas.spans('Sentence'));
  let position = -1;
  const tokens = cas.select('Token').map(({ begin, end }, at, all) => {
    let isBroken = false;
    for (let offset = all[at - 1]?.end ?? begin; offset <= begin; offset++) isBroken ||= boundaries.has(offset);
    position += isBroken ? 2 : 1;
    return [position, begin, end];
  });
  const entries = tokens.map((token) => [...token, -1]);
  for (const [number, tag] of tags.entries()) {
    let first = 0;
    for (const { begin, end } of cas.select(tag)) {
      while (tokens[first]?.[1] < begin) first++;
      let last = first - 1;
      while (tokens[last + 1]?.[2] <= end) last++;
      if (last === first) entries.push([...tokens[first], 3 * number]);
      if (last > first) entries.push([...tokens[first], 3 * number + 1], [...tokens[last], 3 * number + 2]);
    }
  }
  return entries.sort((a, b) => a[0] - b[0]).flat();
}

/** `tags` are the short names of the types that get markers. */
export function writeForLucene(file, mails, tags) {
  const integers = (values) => Buffer.from(Int32Array.from(values).buffer).swap32();
  const text = (value) => [integers([2 * value.length]), Buffer.from(value, 'utf16le')];
  const markers = tags.flatMap((tag) => [`<${tag}/>`, `<${tag}>`, `</${tag}>`]);
  const documents = mails.flatMap((cas) => {
    const entries = entriesOf(cas, tags);
    return [...text(cas.origin.name), ...text(cas.documentText), integers([entries.length]), integers(entries)];
  });
  writeFileSync(file, Buffer.concat([...text(markers.join(' ')), integers([mails.length]), ...documents]));
}
