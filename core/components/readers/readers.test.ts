import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../../testing/files.ts';
import { serializeCas } from '../../formats/index.ts';
import { analyze, collect, engineOf, readerOf } from '../testing/harness.ts';

const filesReader = (parameters) => readerOf('readers/FileSystemReader', parameters);
const namesIn = async (reader) => (await collect(reader.documents())).map(({ name }) => name);

async function readAll(reader) {
  const cases = [];
  for await (const document of reader.documents()) {
    cases.push(reader.newCas());
    await reader.fill(document, cases.at(-1));
  }
  return cases;
}

describe('the file system reader', () => {
  const TREE = { 'b.txt': '', 'B2.txt': '', 'a/z.txt': '', 'a/out/c.txt': '' };

  it.each([
    [{}, ['B2.txt', 'b.txt']],
    [{ BrowseSubdirectories: true }, ['B2.txt', 'a/out/c.txt', 'a/z.txt', 'b.txt']],
    [{ BrowseSubdirectories: true, startNumber: 3 }, ['b.txt']],
  ])('lists in sorted order with %j', async (parameters, expected) => {
    const reader = await filesReader({ InputDirectory: folderWith(TREE), ...parameters });
    expect(await namesIn(reader)).toEqual(expected);
    expect(await reader.count()).toBe(expected.length);
  });

  it('leaves out excluded folders', async () => {
    const folder = folderWith(TREE);
    const reader = await filesReader({
      InputDirectory: folder,
      BrowseSubdirectories: true,
      ExcludeDirectories: [join(folder, 'a/out')],
    });
    expect(await namesIn(reader)).toEqual(['B2.txt', 'a/z.txt', 'b.txt']);
  });

  it('ends a loop of links', async () => {
    const folder = folderWith({ 'a/z.txt': '' });
    symlinkSync(folder, join(folder, 'a/up'), 'junction');
    expect(await namesIn(await filesReader({ InputDirectory: folder, BrowseSubdirectories: true }))).toEqual([
      'a/z.txt',
    ]);
  });

  it('fails only the document whose file cannot be read', async () => {
    const folder = folderWith({ 'good.txt': 'fine' });
    symlinkSync(join(folder, 'gone'), join(folder, 'broken'), 'junction');
    const reader = await filesReader({ InputDirectory: folder });
    const [broken, good] = await collect(reader.documents());
    const cas = reader.newCas();
    await expect(reader.fill(broken, cas)).rejects.toThrow('no such file');
    await reader.fill(good, cas);
    expect(cas.documentText).toBe('fine');
  });

  it('reads a single file, without its byte-order mark, and records its source', async () => {
    const file = join(folderWith({ 'é 1.txt': '\ufeffhé' }), 'é 1.txt');
    const [cas] = await readAll(await filesReader({ InputDirectory: file, Language: 'fr' }));
    expect([cas.documentText, cas.documentLanguage, cas.origin]).toEqual(['hé', 'fr', { name: 'é 1.txt', file }]);
    const source = { uri: expect.stringMatching(/^file:\/[^/].*\/é 1\.txt$/), documentSize: 6, lastSegment: true };
    expect(cas.select('SourceDocumentInformation')[0].toJSON()).toMatchObject(source);
  });

  it('uses the given encoding, and can leave out the source', async () => {
    const InputDirectory = folderWith({ a: Buffer.of(0xe4) });
    const [cas] = await readAll(
      await filesReader({ InputDirectory, Encoding: 'windows-1251', AddSourceInformation: false }),
    );
    expect([cas.documentText, cas.count('SourceDocumentInformation')]).toEqual(['д', 0]);
  });

  it('refuses a missing folder and an unknown encoding at the start', async () => {
    const missing = join(folderWith(), 'missing');
    await expect(filesReader({ InputDirectory: missing })).rejects.toMatchObject({
      code: 'not-found',
      place: { file: missing },
    });
    await expect(filesReader({ InputDirectory: folderWith(), Encoding: 'utf-9' })).rejects.toThrow(
      '"utf-9" is not known',
    );
  });
});

describe('the XMI reader', () => {
  async function folderOfRooms() {
    const cas = await analyze(await engineOf('annotators/Rooms'), 'In 20-043.');
    return {
      InputDirectory: folderWith({ 'a.txt.xmi': serializeCas(cas), 'notes.txt': '' }),
      typeSystem: cas.typeSystem,
    };
  }

  it('reads the XMI files under the names of their documents', async () => {
    const { InputDirectory, typeSystem } = await folderOfRooms();
    const cases = await readAll(await readerOf('readers/XmiReader', { InputDirectory }, { typeSystem }));
    expect(cases.map((cas) => [cas.origin.name, cas.count('RoomNumber')])).toEqual([['a.txt', 1]]);
  });

  it('fails on an unknown type unless it is told not to', async () => {
    const { InputDirectory } = await folderOfRooms();
    await expect(readAll(await readerOf('readers/XmiReader', { InputDirectory }))).rejects.toThrow('RoomNumber');
    const lenient = await readerOf('readers/XmiReader', { InputDirectory, FailOnUnknownType: false }, { log() {} });
    expect((await readAll(lenient))[0].documentText).toBe('In 20-043.');
  });
});
