import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { mailCorpus, shared } from '../../testing/shared.mjs';
import { decodeText } from '../io/decode.ts';
import { findTypeSystem, loadCas, saveCas, saveTypeSystem } from './index.ts';
import { casesOf, judgedByUima2, judgedByUima3, resavedByCassis, resavedByUima3 } from './testing/oracle.ts';
import { randomCases, text } from './testing/random.ts';
import { casWith, contentOf, failure, TYPES } from './testing/samples.ts';

/** Each case as a row: its type system, its file, and that file after it went through the formats in `steps`. */
function converted(start, steps, except = []) {
  const out = folderWith();
  const cases = casesOf('cas-suite').filter((folder) => !except.includes(basename(folder)));
  return cases.map((folder) => {
    const original = join(folder, `data.${start}`);
    const result = steps.reduce((input, format) => {
      const output = join(out, `${basename(folder)}.${format}`);
      saveCas(loadCas(input), output);
      return output;
    }, original);
    return [join(folder, 'typesystem.xml'), original, result];
  });
}

/** Has a peer read each row's result and save it with that ending, and gives rows that end in what it saved. */
async function resaved(rows, resave, ending) {
  expect(await resave(rows.map(([types, , ours]) => [types, ours, ours + ending]))).toBe('');
  return rows.map(([types, original, ours]) => [types, original, ours + ending]);
}

function asXmi([types, original, json]) {
  saveCas(loadCas(json, { typeSystem: findTypeSystem(types) }), `${json}.xmi`);
  return [types, original, `${json}.xmi`];
}

describe("Apache UIMA's 82 test CASes", () => {
  it.each([
    ['xmi', ['xmi']],
    ['xcas', ['xmi']],
    ['xmi', ['xcas']],
    ['xmi', ['json', 'xmi']],
  ])('are equal for UIMA 2.10 and 3.6 after %s to %j', async (start, steps) => {
    const rows = converted(start, steps);
    expect(await judgedByUima2(rows)).toBe('82 of 82 equal');
    // UIMA 3 reads all empty arrays of one type as the same array from XMI, but not from XCAS.
    const fair = rows.filter(([, , result]) => !result.endsWith('cas_with_empty_array_reference.xcas'));
    expect(await judgedByUima3(fair)).toBe(`${fair.length} of ${fair.length} equal`);
  });

  it('are equal after XMI to XMI with no type system', async () => {
    const rows = converted('xmi', []).map(([types, original]) => {
      const alone = join(folderWith({ 'a.xmi': readFileSync(original) }), 'a.xmi');
      saveCas(loadCas(alone), alone);
      return [types, original, alone];
    });
    expect(await judgedByUima2(rows)).toBe('82 of 82 equal');
  });

  it('are read by dkpro-cassis from our XMI', async () => {
    expect(await judgedByUima2(await resaved(converted('xmi', ['xmi']), resavedByCassis, '.xmi'))).toBe(
      '82 of 82 equal',
    );
  });

  it('are read by dkpro-cassis from our JSON, and by us from its own', async () => {
    // It cannot read these from its own JSON either: a feature named "type", and a second view with members.
    const rows = converted('xmi', ['json'], ['cas_with_reserved_names', 'cas_with_two_sofas']);
    expect(await judgedByUima2((await resaved(rows, resavedByCassis, '.json')).map(asXmi))).toBe('80 of 80 equal');
  });

  it('are read by UIMA 3.6 from our JSON, and by us from its own with UTF-8 offsets', async () => {
    // It cannot read these from its own JSON either: null in an FSArray, and an annotation in a second view.
    const rows = converted('xmi', ['json'], ['cas_with_collections', 'cas_with_two_sofas']);
    expect(await judgedByUima3(await resaved(rows, resavedByUima3, '.xmi'))).toBe('80 of 80 equal');
    const theirs = await resaved(converted('xmi', ['xmi'], ['cas_with_collections']), resavedByUima3, '.UTF_8.json');
    expect(await judgedByUima3(theirs.map(asXmi))).toBe('81 of 81 equal');
  });
});

it('loads all of the JSON suite, equal to the XMI that holds the same CAS', async () => {
  // The XMI of the first has no Sofa and that of the second no text, unlike their JSON.
  const unlike = ['casWithFloatingPointSpecialValues', 'casWithTextAndAnnotations'];
  const out = folderWith();
  const rows = casesOf('json-suite').flatMap((folder) => {
    const row = [join(folder, 'debug-typesystem.xml'), join(folder, 'debug.xmi'), join(out, `${basename(folder)}.xmi`)];
    saveCas(loadCas(join(folder, 'data.json')), row[2]);
    return existsSync(row[1]) && !unlike.includes(basename(folder)) ? [row] : [];
  });
  expect(readdirSync(out)).toHaveLength(11);
  expect(await judgedByUima2(rows)).toBe('8 of 8 equal');
  const [floats, annotated] = unlike.map((name) => loadCas(shared('uima/json-suite', name, 'data.json')));
  expect(floats.select('SpecialValuesType')[0].toJSON()).toMatchObject({ doubleNan: NaN, floatNegInfinity: -Infinity });
  expect([...floats.select('FloatArray')[0]]).toEqual([0, 1, -Infinity, Infinity, NaN]);
  expect(annotated.select('Annotation').map((each) => each.coveredText)).toEqual(
    expect.arrayContaining(['This', 'test']),
  );
});

describe('Apache UIMA', () => {
  it('finds the same in our XMI of a random CAS as in our XCAS', async () => {
    // It takes null in a StringArray for "" in XMI, and "" for null in XCAS.
    const cases = randomCases(100, { string: text.filter(Boolean) });
    const rows = cases.map((cas) => {
      const folder = folderWith();
      saveTypeSystem(cas.typeSystem, folder);
      for (const name of ['a.xmi', 'a.xcas']) saveCas(cas, join(folder, name));
      return ['typesystem.xml', 'a.xcas', 'a.xmi'].map((name) => join(folder, name));
    });
    expect(await judgedByUima2(rows)).toBe('100 of 100 equal');
    // UIMA 3 fails on any XCAS whose Sofa has an array.
    const fair = rows.filter((_, index) => cases[index].views().every(({ sofaData }) => !sofaData.bytes));
    expect(await judgedByUima3(fair)).toBe(`${fair.length} of ${fair.length} equal`);
  });

  it('reads long texts with control characters, the published mails among them', async () => {
    const raw = mailCorpus('raw');
    const mails = readdirSync(raw).map((name) => decodeText(readFileSync(join(raw, name))));
    const texts = mails.filter((mail) => /[^\P{Cc}\s]/u.test(mail));
    texts.push(...[1, 2, 3, 5, 7].map((shift) => `${'x'.repeat(shift)}a\x01\r\n😀é<\x85\u2028 b`.repeat(5000)));
    const folder = folderWith();
    saveTypeSystem(TYPES, folder);
    const rows = texts.map((each, index) => {
      saveCas(casWith(each), join(folder, `${index}.xmi`));
      return [join(folder, 'typesystem.xml'), '', join(folder, `${index}.xmi`)];
    });
    const back = (await resaved(rows, resavedByUima3, '.UTF_16.json')).map(([, , json]) => loadCas(json).documentText);
    expect(texts.length).toBeGreaterThan(5 + 6);
    expect(back.filter((each, index) => each !== texts[index])).toEqual([]);
  });

  it('writes offsets in code points that we convert, and binary formats that we refuse by name', async () => {
    const folder = folderWith();
    const cas = casWith('😀 é word');
    cas.annotate('Token', 5, 9);
    saveTypeSystem(TYPES, folder);
    saveCas(cas, join(folder, 'a.xmi'));
    const binary = ['BINARY', 'COMPRESSED', 'COMPRESSED_FILTERED_TSI', 'SERIALIZED_TSI'].map((name) => `a.${name}.bin`);
    const rows = ['a.UTF_32.json', ...binary].map((name) =>
      ['typesystem.xml', 'a.xmi', name].map((each) => join(folder, each)),
    );
    expect(await resavedByUima3(rows)).toBe('');
    expect(contentOf(loadCas(join(folder, 'a.UTF_32.json')))).toEqual(contentOf(cas));
    for (const name of binary) expect(failure(() => loadCas(join(folder, name))).code).toBe('binary-cas');
  });
});
