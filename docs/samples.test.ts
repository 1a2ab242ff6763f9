// Follows every page from top to bottom. What a fence says decides what is done with its block:
//
//   js, ts              All of a page's are one program, which must print what its `// prints:` comments say.
//                       TypeScript is first checked against the published types.
//   sh                  Each line is run, and must succeed. One that ends in `&` is a server.
//                       The few that cannot be run are listed in testing/unrun.ts.
//   xml                 It must be a descriptor with no problems.
//   json                It must parse. shown.test.ts compares it, and other data and output, with the product's.
//   LANGUAGE FILE       It is saved as that file.
//   LANGUAGE interop    It needs Java, Python, Redis, a shell or a well-known port, and samples.interop.ts runs it.
//   sh installed        It needs a global installation or a clone, and scripts/install.interop.ts runs it.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { formatProblem } from '../core/errors.ts';
import { validateFile } from '../core/index.ts';
import { PAGES, readPage } from '../testing/manual.ts';
import { copyOf, LETTER, PageReader } from './testing/page-reader.ts';
import { compile, writePublicTypes } from './testing/typescript.ts';

const CHECKED = ['js', 'ts', 'sh', 'xml', 'json', 'python'];
const ONLY_SHOWN = ['text', 'txt', 'csv', 'diff', 'properties'];

/** Each is followed by a test of its own, which also checks what its commands print. */
const TUTORIALS = ['docs/first-annotator.md', 'docs/five-minutes.md'];

const ROOMS = copyOf('Rooms');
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
      if (language === 'ts') await compile(reader, [program], types);
      await reader.runProgram('page.js', source);
    }
  }
}

const withSamples = PAGES.filter((page) => readPage(page).blocks.length > 0);

it.each(withSamples)('the samples of %s work', { timeout: 180_000 }, async (page) => {
  const { blocks } = readPage(page);
  for (const { language, file, mark, place } of blocks) {
    expect([...CHECKED, ...ONLY_SHOWN], `the language at ${place}`).toContain(language);
    expect([undefined, 'interop', 'installed'], `the mark at ${place}`).toContain(mark);
    if (language === 'python') expect(file ?? mark, `the file or the mark at ${place}`).toBeDefined();
  }
  const reader = await PageReader.start(GIVEN[page]);
  if (!TUTORIALS.includes(page)) await follow(reader, blocks);

  const written = (wanted) => blocks.filter(({ language, mark }) => language === wanted && !mark);
  const modules = written('ts').filter(({ file }) => file);
  const files = modules.map(({ file, code }) => reader.save(file, code));
  if (files.length > 0) await compile(reader, files, types);
  for (const { code: text, file = 'sample.xml', place } of written('xml'))
    expect(validateFile(join(reader.cwd, file), { text }).map(formatProblem), place).toEqual([]);
  for (const { code, place } of written('json')) expect(() => JSON.parse(code), place).not.toThrow();
});
