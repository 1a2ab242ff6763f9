// What the tests of the npm package and of the desktop package share.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { docxOf, paragraph, pdfOf } from '../core/components/testing/documents.ts';
import { execute } from './cli.ts';

/** Runs a program that must succeed, and gives its standard output. */
export async function outputOf(program, args, options = {}) {
  const { code, stdout, stderr } = await execute(program, args, options);
  expect(code, `${args.join(' ')}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

/** Each file below a folder, with its size and the time of its last change. */
export const inventory = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => ({ name: name.replaceAll('\\', '/'), stats: statSync(join(folder, name)) }))
    .filter(({ stats }) => stats.isFile())
    .map(({ name, stats }) => ({ name, bytes: stats.size, changed: stats.mtimeMs }));

export const megabytes = (files) => files.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6;

/** Tests, their helpers, and the sources of what is built. */
export const NOT_SHIPPED = /\.(test|interop|spec)\.|(^|\/)(testing|fixtures|__pycache__)\/|(?<!\.d)\.tsx?$|\.map$/;

const engine = (module) => `<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>spanlight.js</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>./${module}</annotatorImplementationName>
  <analysisEngineMetaData><name>Otters</name><typeSystemDescription><types><typeDescription>
    <name>test.Otter</name><supertypeName>uima.tcas.Annotation</supertypeName>
  </typeDescription></types></typeSystemDescription></analysisEngineMetaData>
</analysisEngineDescription>`;

const annotator = (parameter) => `import { SpanlightError } from 'spanlight';
export default class {
  process(${parameter}) {
    try {
      cas.select('Unknown');
    } catch (error) {
      if (!(error instanceof SpanlightError)) throw new Error('There are two copies of Spanlight.');
    }
    for (const { index } of cas.documentText.matchAll(/otter/g)) cas.annotate('test.Otter', index, index + 5);
  }
}`;

/** Documents that each need another library, and an annotator in either language that imports Spanlight. */
export const USER_FILES = {
  'in/letter.pdf': pdfOf([[[700, 'Maria Lopez saw an otter in Paris.']]]),
  'in/minutes.docx': docxOf(paragraph('Dr. John Smith fed the otter.')),
  'in/note.eml': 'Subject: River\r\nContent-Type: text/html\r\n\r\n<p>An otter swam by.</p>',
  'in/old.txt': Buffer.from('Près du café, on a vu une otter énorme, très âgée déjà.', 'latin1'),
  'typed.ts': annotator("cas: import('spanlight').Cas"),
  'typed.xml': engine('typed.ts'),
  'service.xml': `<deployment name="Otters"><service name="test.Otters" provider="vinci">
    <parameter name="resourceSpecifierPath" value="typed.xml"/></service></deployment>`,
  'plain.mjs': annotator('cas'),
  'plain.xml': engine('plain.mjs'),
};

export const USER_DOCUMENTS = ['letter.pdf', 'minutes.docx', 'note.eml', 'old.txt'];
