import { expect, it } from 'vitest';
import { createCas } from '../../cas/cas.ts';
import { collect } from '../../components/testing/harness.ts';
import { readImage, writeImage } from './cas-image.ts';
import { JavaReader } from './java-reader.ts';
import { MessageReader, MessageWriter } from './wire.ts';

const SOURCE = 'org.apache.uima.examples.SourceDocumentInformation';
const features = [{ name: 'uri', range: 'uima.cas.String' }];
const { typeSystem } = createCas({ types: [{ name: SOURCE, supertype: 'uima.tcas.Annotation', features }] });

function imageOf(uri) {
  const cas = createCas(typeSystem);
  cas.documentText = 'a';
  cas.annotate(SOURCE, 0, 0, { uri });
  const out = new MessageWriter();
  writeImage(cas.store, out);
  return readImage(new MessageReader(out.finish().subarray(4)));
}

it('gives each document a name of its own, also where a numbered one is taken', async () => {
  const uris = ['in/a', 'in/a-3', 'out/a', 'in/document-6', '', ''];
  const reader = new JavaReader(async () => ({ documents: () => uris.map(imageOf), close() {} }));
  reader.initialize({ typeSystem });
  const names = (await collect(reader.documents())).map(({ name }) => name);
  expect(names).toEqual(['a', 'a-3', 'a-4', 'document-6', 'document-5', 'document-7']);
});
