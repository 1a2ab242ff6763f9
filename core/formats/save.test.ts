import { readdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { TypeSystem } from '../cas/index.ts';
import { findTypeSystem, listCasFiles, loadCas, parseCas, saveCas, saveTypeSystem, serializeCas } from './index.ts';
import { casWith, contentOf, failure, roundTrip, TYPES } from './testing/samples.ts';

function sample() {
  const cas = casWith('one two');
  cas.annotate('Word', 4, 7, { label: '7', size: 'small' });
  return cas;
}

const withFeature = (range) => new TypeSystem({ types: [{ name: 'acme.Other', features: [{ name: 'f', range }] }] });

it.each(['xmi', 'xcas', 'json'])('gives the same bytes in %s whatever the CAS held before', (format) => {
  const bytesAfter = (earlier) => {
    const cas = casWith('x');
    cas.annotate(earlier, 0, 1);
    cas.reset();
    cas.documentText = 'one two';
    for (const type of ['Word', 'uima.tcas.Annotation']) cas.annotate(type, 0, 3);
    return serializeCas(cas, { format }).toString();
  };
  expect(bytesAfter('Word')).toBe(bytesAfter('uima.tcas.Annotation'));
});

describe.each(['xmi', 'xcas'])('characters in %s', (format) => {
  const versionOf = (text, options = {}) =>
    serializeCas(casWith(text), { format, ...options })
      .toString()
      .slice(15, 18);

  it('take XML 1.1 only where 1.0 cannot hold them', () => {
    expect(['a\x01', 'a\t\r\n\x7f\x85\u2028😀', 'a\0'].map((text) => versionOf(text))).toEqual(['1.1', '1.0', '1.0']);
    expect(versionOf('a\x01', { xml10: true })).toBe('1.0');
  });

  it.each([
    ['a\0b\ud800c\udc00\uffff\x01', false, 'a\ufffdb\ufffdc\ufffd\ufffd\x01', '4 characters, such as U+0000'],
    ['a\x1bb', true, 'a\ufffdb', 'XML 1.0 cannot hold the character U+001B'],
  ])('are replaced at equal length with a warning (case %#)', (text, xml10, expected, message) => {
    const warnings = [];
    const back = roundTrip(casWith(text), format, { xml10, onWarning: (warning) => warnings.push(warning) });
    expect(back.documentText).toBe(expected);
    expect(warnings).toMatchObject([{ code: 'characters-replaced', message: expect.stringContaining(message) }]);
  });
});

it('keeps any text in JSON', () => {
  expect(roundTrip(casWith('\0\ud800\uffff'), 'json').documentText).toBe('\0\ud800\uffff');
});

it('gives bytes that a later call does not change', () => {
  const bytes = serializeCas(casWith('first'));
  serializeCas(casWith('other'));
  expect(parseCas(bytes).documentText).toBe('first');
});

describe('files', () => {
  it.each([
    ['a.XMI', '<xmi:XMI', (bytes) => bytes],
    ['a.xcas', '<CAS', (bytes) => bytes],
    ['a.json.gz', '"%TYPES"', gunzipSync],
    ['a.zip', '<xmi:XMI', (bytes) => Buffer.from(unzipSync(bytes)['a.xmi'])],
  ])('get the format that %s names, and are read by their content', (name, marker, unpack) => {
    const folder = folderWith();
    saveCas(sample(), join(folder, name));
    expect(unpack(readFileSync(join(folder, name))).toString()).toContain(marker);
    if (!name.includes('z')) saveTypeSystem(TYPES, folder);
    renameSync(join(folder, name), join(folder, 'renamed'));
    expect(contentOf(loadCas(join(folder, 'renamed')))).toEqual(contentOf(sample()));
  });

  it.each(['xmi', 'xcas', 'json'])('of several megabytes of %s are what serializeCas gives', (format) => {
    const cas = casWith(`${'é😀 word\n'.repeat(100_000)}\x01`);
    cas.annotateAll(
      'Token',
      Array.from({ length: 60_000 }, (_, offset) => offset),
    );
    const file = join(folderWith(), `a.${format}`);
    saveCas(cas, file);
    expect(readFileSync(file).equals(serializeCas(cas, { format }))).toBe(true);
    expect(loadCas(file, { typeSystem: TYPES }).count('Token')).toBe(30_000);
  });

  it('are not written under a name that tells no format', () => {
    const folder = folderWith();
    expect(failure(() => saveCas(sample(), join(folder, 'a.txt'))).code).toBe('unknown-format');
    expect(readdirSync(folder)).toEqual([]);
  });

  it('are refused when an archive is damaged, holds several, or claims to be huge', () => {
    const bytes = serializeCas(sample());
    const huge = Buffer.from(zipSync({ 'a.xmi': bytes }, { level: 0 }));
    huge.writeUInt32LE(2 ** 30, huge.indexOf('PK\x01\x02') + 24);
    const archives = [
      gzipSync(bytes).subarray(0, 90),
      huge.subarray(0, 90),
      zipSync({ 'a.xmi': bytes, 'b.xmi': bytes }),
      huge,
    ];
    const codes = archives.map((archive) => failure(() => parseCas(archive)).code);
    expect(codes).toEqual(['damaged-archive', 'damaged-archive', 'not-a-cas', 'limit-exceeded']);
  });

  it('are listed by name or content, without hidden ones, and a link loop ends', () => {
    const [xmi, json] = ['xmi', 'json'].map((format) => serializeCas(sample(), { format }));
    const others = {
      '.a.xmi': xmi,
      'package.json': '{}',
      'notes.txt': '',
      'pom.xml': '<project/>',
      'node_modules/a.zip': '',
    };
    const folder = folderWith({ 'b.xmi': xmi, 'sub/a.xcas.gz': '', 'c.json': json, 'doc0.xml': xmi, ...others });
    saveTypeSystem(TYPES, folder);
    symlinkSync(folder, join(folder, 'sub/loop'), 'junction');
    expect(listCasFiles(folder).map(({ name }) => name)).toEqual(['b.xmi', 'c.json', 'doc0.xml', 'sub/a.xcas.gz']);
    expect(failure(() => listCasFiles(join(folder, 'missing'))).code).toBe('not-found');
  });
});

describe('typesystem.xml', () => {
  const sizeRange = (file) => loadCas(file).typeSystem.type('Word').feature('size').range.name;

  it('is found in any letter case, beside a file or above it, and read once', () => {
    const folder = folderWith({ 'a.xmi': serializeCas(sample()), 'x/y/b.xmi': serializeCas(sample()) });
    saveTypeSystem(TYPES, folder);
    renameSync(join(folder, 'typesystem.xml'), join(folder, 'TYPESYSTEM.XML'));
    expect(sizeRange(join(folder, 'x/y/b.xmi'))).toBe('acme.Size');
    expect(loadCas(join(folder, 'a.xmi')).typeSystem).toBe(findTypeSystem(folder));
  });

  it('binds the files beside it, but further down only those that fit it', () => {
    const folder = folderWith({ 'a.xmi': serializeCas(sample()), 'x/b.xmi': serializeCas(sample()) });
    saveTypeSystem(withFeature('uima.cas.String'), folder);
    expect(failure(() => loadCas(join(folder, 'a.xmi'))).code).toBe('unknown-type');
    expect(sizeRange(join(folder, 'x/b.xmi'))).toBe('uima.cas.String');
  });

  it('yields to the types in a JSON file that it does not cover', () => {
    const folder = folderWith({ 'a.json': serializeCas(sample(), { format: 'json' }) });
    saveTypeSystem(withFeature('uima.cas.String'), folder);
    expect(sizeRange(join(folder, 'a.json'))).toBe('acme.Size');
  });

  it('is left alone if it has the types, and else gains them', () => {
    const folder = folderWith();
    const file = join(folder, 'typesystem.xml');
    saveTypeSystem(TYPES, folder);
    writeFileSync(file, '<!-- mine -->', { flag: 'a' });
    saveTypeSystem(new TypeSystem({ types: [{ name: 'acme.Token' }] }), folder);
    expect(readFileSync(file, 'utf8')).toContain('mine');
    saveTypeSystem(withFeature('uima.cas.String'), folder);
    expect(['Word', 'Other'].map((name) => findTypeSystem(folder).type(name).name)).toEqual([
      'acme.Word',
      'acme.Other',
    ]);
  });

  it('is kept under another name if it conflicts', () => {
    const folder = folderWith();
    const codes = [];
    saveTypeSystem(withFeature('uima.cas.String'), folder);
    saveTypeSystem(withFeature('uima.cas.Long'), folder, { onWarning: ({ code }) => codes.push(code) });
    expect(findTypeSystem(folder).type('Other').feature('f').range.name).toBe('uima.cas.Long');
    expect(readFileSync(join(folder, 'typesystem.xml.old'), 'utf8')).toContain('uima.cas.String');
    expect(codes).toEqual(['type-system-replaced']);
  });
});

it('does not write an XCAS whose array is too long to be read again', () => {
  const cas = casWith('x');
  cas.createView('Audio').setSofaData({ bytes: new Uint8Array(10_000_001) });
  expect(() => serializeCas(cas, { format: 'xcas' })).toThrow(expect.objectContaining({ code: 'limit-exceeded' }));
});
