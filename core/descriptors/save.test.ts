import { lstatSync, readdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { casDefinitionOf } from './cas-definition.ts';
import { loadDescriptor } from './load.ts';
import { resolveComponent } from './resolve.ts';
import { resolveCpe } from './resolve-cpe.ts';
import { saveDescriptor } from './save.ts';
import { setParameter } from './settings.ts';
import { cpe, engine, parameter, processor, READER, tag, type, typeSystem } from './testing/samples.ts';
import { validateFile } from './validate.ts';

const ROOMS = engine(
  'Rooms',
  tag('configurationParameters', parameter('Ratio', 'Float')) + typeSystem([], ['location="Types.xml"']),
);
const PARTS = { 'Reader.xml': READER, 'Rooms.xml': ROOMS, 'Types.xml': typeSystem([type('acme.Room')]) };

describe('saving', () => {
  it.each([
    ['UTF-8', true],
    ['UTF-16LE', true],
    ['UTF-16BE', true],
    ['windows-1252', false],
  ])('keeps the encoding %s', async (encoding, addBOM) => {
    const bytes = (name) =>
      iconv.encode(
        `<?xml version="1.0" encoding="${encoding}"?>\r\n<!-- é -->${tag('typePriorities', tag('name', name))}`,
        encoding,
        { addBOM },
      );
    const file = join(folderWith({ 'a.xml': bytes('old') }), 'a.xml');
    await saveDescriptor({ ...(await loadDescriptor(file)), name: 'ü語' });
    expect(readFileSync(file)).toEqual(bytes(addBOM ? 'ü語' : 'ü&#35486;'));
  });

  it('keeps imports pointing at the same files from another folder', async () => {
    const text = cpe([processor('Rooms', '<!-- kept -->')]);
    const folder = folderWith(
      Object.fromEntries(Object.entries({ ...PARTS, 'cpe.xml': text }).map(([name, xml]) => [`50% #1/${name}`, xml])),
    );
    const original = await loadDescriptor(join(folder, '50% #1/cpe.xml'));
    const before = structuredClone(original);
    const saved = await saveDescriptor(original, join(folder, 'new/deep/cpe.xml'));
    expect(saved.source).toBe(text.replaceAll('location="', 'location="../../50%25 %231/'));
    expect(validateFile(saved.file)).toEqual([]);
    expect(original).toEqual(before);
  });

  it('keeps a module and the resources beside the descriptor within reach', async () => {
    const folder = folderWith({ 'a/words.txt': '', 'a/rooms.mjs': '' });
    const resources = [
      { name: 'Beside', specifier: { kind: 'fileResource', url: 'file:words.txt' } },
      { name: 'OnDataPath', specifier: { kind: 'fileResource', url: 'file:acme/words.txt' } },
    ];
    const descriptor = {
      kind: 'analysisEngine',
      implementation: `${join(folder, 'a/rooms.mjs')}#Rooms`,
      resourceConfiguration: { resources },
    };
    const first = await saveDescriptor(descriptor, join(folder, 'a/Rooms.xml'));
    expect(first.implementation).toBe('./rooms.mjs#Rooms');
    const moved = await saveDescriptor(first, join(folder, 'b/Rooms.xml'));
    expect(moved.implementation).toBe('../a/rooms.mjs#Rooms');
    expect(moved.resourceConfiguration.resources.map(({ specifier }) => specifier.url)).toEqual([
      'file:../a/words.txt',
      'file:acme/words.txt',
    ]);
  });

  it('leaves a prefix for the data path alone, and moves one whose files lie beside the descriptor', async () => {
    const folder = folderWith({ 'a/words_en.txt': '' });
    const moved = async (prefix) => {
      const descriptor = { kind: 'fileLanguageResource', prefix, suffix: '.txt', file: join(folder, 'a/R.xml') };
      return (await saveDescriptor(descriptor, join(folder, 'b/R.xml'))).prefix;
    };
    expect([await moved('file:words_'), await moved('file:other_')]).toEqual(['file:../a/words_', 'file:other_']);
  });

  it.skipIf(process.platform === 'win32')('writes through a link', async () => {
    const folder = folderWith(PARTS);
    symlinkSync('Types.xml', join(folder, 'link.xml'));
    await saveDescriptor({ ...(await loadDescriptor(join(folder, 'link.xml'))), name: 'New' });
    expect(lstatSync(join(folder, 'link.xml')).isSymbolicLink()).toBe(true);
    expect((await loadDescriptor(join(folder, 'Types.xml'))).name).toBe('New');
  });

  it('writes nothing that could not be read again', async () => {
    const folder = folderWith();
    const descriptor = { kind: 'casConsumer', parameters: [{ name: 'P', type: 'int' }] };
    await expect(saveDescriptor(descriptor, join(folder, 'A.xml'))).rejects.toThrow(
      'parameters[0].type must be String,',
    );
    expect(readdirSync(folder)).toEqual([]);
  });

  it('writes nothing if a part cannot be written', async () => {
    const folder = folderWith();
    const processors = ['acme.Fine', 'inline:Rooms#1'].map((implementation) => ({
      name: implementation,
      descriptor: { kind: 'analysisEngine', implementation },
    }));
    await expect(saveDescriptor({ kind: 'cpe', processors }, join(folder, 'cpe.xml'))).rejects.toMatchObject({
      code: 'no-module',
    });
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('a pipeline built in code', () => {
  it("gets relative imports, declared value types and Apache UIMA's defaults", async () => {
    const folder = folderWith(PARTS);
    const rooms = { name: 'Rooms', descriptor: { location: join(folder, 'Rooms.xml') }, errorHandling: { timeout: 9 } };
    setParameter(rooms, 'Ratio', 2);
    const built = {
      kind: 'cpe',
      reader: { descriptor: { location: join(folder, 'Reader.xml') } },
      processors: [rooms],
    };
    const saved = await saveDescriptor(built, join(folder, 'cpe.xml'));
    expect(saved.processors[0]).toMatchObject({
      descriptor: { location: 'Rooms.xml' },
      settings: [{ name: 'Ratio', value: 2, type: 'Float' }],
      errorHandling: { timeout: 9, maxErrors: 100, errorSampleSize: 1000, maxRestarts: 30, onMaxErrors: 'terminate' },
    });
  });

  it('imports an unchanged part, and writes the others to files of their own', async () => {
    const folder = folderWith(
      Object.fromEntries(Object.entries(PARTS).map(([name, xml]) => [`all/parts/${name}`, xml])),
    );
    const changed = await loadDescriptor(join(folder, 'all/parts/Rooms.xml'));
    setParameter(changed, 'Ratio', 0.5);
    const inner = { kind: 'analysisEngine', name: 'Inner', implementation: 'acme.Inner' };
    const both = {
      kind: 'analysisEngine',
      delegates: [
        { key: 'Rooms', descriptor: changed },
        { key: 'Inner', descriptor: inner },
      ],
    };
    const reader = { descriptor: await loadDescriptor(join(folder, 'all/parts/Reader.xml')) };
    await saveDescriptor(
      { kind: 'cpe', reader, processors: [{ name: 'Both/All', descriptor: both }] },
      join(folder, 'all/run.xml'),
    );

    renameSync(join(folder, 'all'), join(folder, 'moved'));
    expect(readdirSync(join(folder, 'moved')).sort()).toEqual([
      'parts',
      'run.Both-All.Rooms.xml',
      'run.Both-All.xml',
      'run.xml',
    ]);
    expect(readFileSync(join(folder, 'moved/parts/Rooms.xml'), 'utf8')).toBe(ROOMS);
    const resolved = resolveCpe(await loadDescriptor(join(folder, 'moved/run.xml')));
    expect(resolved.processors[0].component.delegates.map(({ component }) => component)).toMatchObject([
      { settings: [{ name: 'Ratio', value: 0.5 }] },
      { implementation: 'acme.Inner' },
    ]);
    expect(casDefinitionOf(resolved).types.map(({ name }) => name)).toEqual(['acme.Room']);
  });

  it("keeps the imports of a loaded type system that it holds as a component's own", async () => {
    const folder = folderWith({
      'types/Top.xml': typeSystem([], ['location="Types.xml"']),
      'types/Types.xml': PARTS['Types.xml'],
    });
    const built = {
      kind: 'analysisEngine',
      implementation: 'acme.A',
      typeSystem: await loadDescriptor(join(folder, 'types/Top.xml')),
    };
    const saved = await saveDescriptor(built, join(folder, 'A.xml'));
    expect(resolveComponent(saved).casDefinition.types.map(({ name }) => name)).toEqual(['acme.Room']);
  });
});

it('leaves a prefix alone whose folder is a file', async () => {
  const folder = folderWith({ words: '', 'other/a': '' });
  const resource = { kind: 'fileLanguageResource', prefix: 'words/list_', suffix: '.txt', file: join(folder, 'a.xml') };
  expect((await saveDescriptor(resource, join(folder, 'other/b.xml'))).prefix).toBe('words/list_');
});
