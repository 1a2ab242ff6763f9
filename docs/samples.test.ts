// Follows every page from top to bottom. What a fence says decides what is done with its block:
//
//   js, ts         All of a page's are one program, which must print what its `// prints:` comments say.
//                  TypeScript is first checked against the published types.
//   sh             Each line is run, and must succeed. One that ends in `&` is a server.
//   xml            It must be a descriptor with no problems, or with the mark `fragment`, well-formed.
//   json           It must parse.
//   LANGUAGE FILE  It is saved as that file.
//   LANGUAGE unrun It needs the network, another program or a well-known port.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { installedFile } from '../core/io/installation.ts';
import { PAGES, readPage } from '../testing/manual.ts';
import { PageReader, writePublicTypes } from '../testing/page-reader.ts';

const CHECKED = ['js', 'ts', 'sh', 'xml', 'json'];
const ONLY_SHOWN = ['text', 'txt', 'csv', 'diff', 'properties', 'python', 'java', 'yaml'];

/** Each is followed by a test of its own, which also checks what its commands print. */
const TUTORIALS = ['docs/first-annotator.md', 'docs/five-minutes.md'];

const LETTER = 'Mr. Bush asks about INV-2024. The UIMA seminar is in GN-K35 on August 26, 2003, 9:00AM-5:00PM.';
const ROOMS = readFileSync(installedFile('descriptors/annotators/Rooms.xml'), 'utf8').replaceAll(
  'location="../',
  'location="descriptors/',
);
const EMPTY_XMI = `<xmi:XMI xmlns:xmi="http://www.omg.org/XMI" xmlns:cas="http:///uima/cas.ecore" xmi:version="2.0">
  <cas:Sofa xmi:id="1" sofaNum="1" sofaID="_InitialView" sofaString="${LETTER}"/><cas:View sofa="1"/></xmi:XMI>`;

/** The files that a page takes its reader to have. */
const GIVEN = {
  'README.md': { 'my-documents/a.txt': LETTER },
  'docs/annotators.md': { 'letters/a.txt': LETTER },
  'docs/collection-processing.md': { 'mail/a.txt': LETTER },
  'docs/documents.md': { 'gold/a.xmi': EMPTY_XMI, 'run/a.xmi': EMPTY_XMI },
  'docs/search.md': { 'results/new/a.txt.xmi': EMPTY_XMI },
  'docs/formats.md': { 'in/a.xmi': EMPTY_XMI },
  'docs/reading-files.md': { 'Invoice.xml': ROOMS, 'inbox/a.csv': `id,comment\n1,"${LETTER}"\n` },
  'docs/uima.md': { 'notes/monday.txt': 'From N1 to N2.' },
  'docs/services.md': { 'Rooms.xml': ROOMS, 'texts/a.txt': LETTER },
};

const typesFolder = mkdtempSync(join(tmpdir(), 'spanlight-types-'));
const types = join(typesFolder, 'core/index.d.ts');
beforeAll(() => writePublicTypes(typesFolder));
afterAll(() => rmSync(typesFolder, { recursive: true }));

const sourceOf = (blocks) => blocks.map(({ code }) => code).join('\n');

async function follow(reader, blocks) {
  const partsOf = (language) => blocks.filter((each) => each.language === language && !each.file && !each.mark);
  for (const block of blocks) {
    const { language, file, mark, code } = block;
    if (file) reader.save(file, code);
    else if (language === 'sh' && !mark) await reader.runShell(block);
    else if (['js', 'ts'].includes(language) && block === partsOf(language).at(-1)) {
      const source = sourceOf(partsOf(language));
      const program = reader.save(`page.${language}`, source);
      if (language === 'ts') await reader.compile([program], types);
      await reader.runProgram('page.js', source);
    }
  }
}

const withSamples = PAGES.filter((page) => readPage(page).blocks.length > 0);

it.each(withSamples)('the samples of %s work', { timeout: 180_000 }, async (page) => {
  const { blocks } = readPage(page);
  for (const { language, mark, place } of blocks) {
    expect([...CHECKED, ...ONLY_SHOWN], `the language at ${place}`).toContain(language);
    expect([undefined, 'unrun', 'fragment'], `the mark at ${place}`).toContain(mark);
  }
  const reader = await PageReader.start(GIVEN[page]);
  if (!TUTORIALS.includes(page)) await follow(reader, blocks);

  const written = (wanted) => blocks.filter(({ language }) => language === wanted);
  const modules = written('ts').filter(({ file, mark }) => file || mark);
  const files = modules.map(({ file, code }, number) => reader.save(file ?? `unrun-${number}.ts`, code));
  if (files.length > 0) await reader.compile(files, types);
  for (const block of written('xml')) reader.checkXml(block);
  for (const { code, place } of written('json')) expect(() => JSON.parse(code), place).not.toThrow();
});
