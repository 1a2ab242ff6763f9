import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { fuzz } from '../../testing/fuzz.ts';
import { SpanlightError } from '../errors.ts';
import { parseCas, serializeCas } from './index.ts';
import { randomCases } from './testing/random.ts';
import { FORMATS } from './testing/samples.ts';

const CASES = randomCases(61);
const samplesIn = (format) => CASES.map((cas) => Buffer.from(serializeCas(cas, { format })));

const TYPE_NAMES = ['Sofa', 'TOP', 'FSArray', 'ByteArray', 'FSList', 'NonEmptyFSList', 'AnnotationBase', 'String'];
const NAMES = ['_InitialView', 'sofa', 'sofaArray', 'sofaString', 'begin', 'tail', 'elements', 'uima.tcas.Annotation'];
const WORDS = {
  xmi: ['<!--', 'xmi:', '<i/>', 'href', 'View', 'NULL', ...TYPE_NAMES],
  xcas: ['_ref_', '_indexed', '_content', '<i/>', 'size', ...TYPE_NAMES.map((name) => `uima.cas.${name}`)],
  json: ['"%ID":', '%ELEMENTS', '@sofa', '[]', '{}', ...TYPE_NAMES.map((name) => `uima.cas.${name}`)],
};

/** A comment before the root keeps the whole file away from the byte-level reader. */
const forSaxes = (bytes) => Buffer.from(Buffer.from(bytes).toString('latin1').replace('?>', '?><!---->'), 'latin1');

function readAll(cas) {
  for (const view of cas.views()) {
    void [view.sofaData, view.documentLanguage];
    for (const annotation of view.select('uima.tcas.Annotation')) void annotation.coveredText;
    for (const structure of view.select('uima.cas.TOP')) JSON.stringify(structure);
  }
}

it.each(FORMATS)('refuses mutated %s, or gives a CAS that can be read, saved and loaded again', async (format) => {
  const attempt = (bytes, { index, random }) => {
    const { typeSystem } = CASES[index];
    const options = [{ typeSystem }, { typeSystem, lenient: true }, {}][random(3)];
    const cas = parseCas(bytes, options);
    try {
      readAll(cas);
      // What lenient loading keeps aside is not checked, so it may have no form in another format.
      const saved = serializeCas(cas, { format: options.lenient ? format : FORMATS[random(3)] });
      parseCas(saved, { typeSystem: cas.typeSystem, lenient: options.lenient || !options.typeSystem });
    } catch (error) {
      if (error instanceof SpanlightError) error.code = 'unexpected';
      throw error;
    }
  };
  const outcomes = await fuzz(samplesIn(format), attempt, { runs: 600, words: [...NAMES, ...WORDS[format]] });
  expect(outcomes.ok).toBeGreaterThan(30);
  expect(outcomes).toHaveProperty(format === 'json' ? 'malformed-json' : 'malformed-xml');
});

it('reads mutated XMI alike byte by byte and through saxes', async () => {
  const samples = samplesIn('xmi');
  const compare = (bytes, { index }) => {
    const read = (content) => {
      try {
        return serializeCas(parseCas(content, { typeSystem: CASES[index].typeSystem }), { format: 'xcas' }).toString();
      } catch (error) {
        if (error instanceof SpanlightError) return 'refused';
        throw error;
      }
    };
    if (!bytes.subarray(0, 40).equals(samples[index].subarray(0, 40))) return 'skipped';
    // The whole file teaches the reader its shapes.
    read(samples[index]);
    expect(read(bytes)).toEqual(read(forSaxes(bytes)));
  };
  expect((await fuzz(samples, compare, { words: WORDS.xmi })).ok).toBeGreaterThan(400);
});

it('refuses a mutated archive, or reads it', async () => {
  const [, xmi] = samplesIn('xmi');
  const archives = [gzipSync(xmi), zipSync({ 'a.xmi': xmi }, { mtime: '2024-01-01' })];
  const outcomes = await fuzz(archives, (bytes) => parseCas(bytes, { typeSystem: CASES[1].typeSystem }));
  expect(outcomes).toHaveProperty('damaged-archive');
});
