// A user's own engine, for the tests of Try in the host and in the window.
import { engine, parameter, setting } from '../../testing/project.ts';

const METADATA = `<configurationParameters>${parameter('Word', 'String')}</configurationParameters>
    <configurationParameterSettings>${setting('Word', 'cat')}</configurationParameterSettings>
    <typeSystemDescription><types>
      <typeDescription><name>demo.Found</name><supertypeName>uima.tcas.Annotation</supertypeName></typeDescription>
    </types></typeSystemDescription>`;

/** It marks its word, then fails, hangs or exits if the text says so. Loading it leaves a file named "loaded". */
export const FINDER = {
  'finder.xml': engine('Finder', METADATA).replace('moody.mjs', 'finder.mjs'),
  'flags.mjs': `export const flags = 'g';`,
  'finder.mjs': `import { writeFileSync } from 'node:fs';
import { flags } from './flags.mjs';
writeFileSync(new URL('loaded', import.meta.url), '');
export default class {
  initialize(context) { this.word = new RegExp(context.parameter('Word'), flags); }
  process(cas) {
    const text = cas.documentText;
    for (const { index, 0: word } of text.matchAll(this.word)) cas.annotate('Found', index, index + word.length);
    if (text.includes('print')) console.log('<i>seen</i>', text.length);
    if (text.includes('fail')) throw new Error('cannot bear this');
    if (text.includes('exit')) process.exit(3);
    while (text.includes('hang'));
  }
}`,
};
