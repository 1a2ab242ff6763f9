// A new thread loads its parsers and compiles its loops while it reads its first document, which makes a large one take
// a third longer. Reading a made-up document beforehand moves that into the time in which the user chooses a file.
import { ANNOTATION, INITIAL_VIEW, STRING } from '../../core/cas/built-in-types.ts';
import { TypeSystem } from '../../core/cas/type-system.ts';
import { parseCas } from '../../core/formats/index.ts';
import { typeSystemXml } from '../../core/formats/save-type-system.ts';
import { packedTypeSystem } from '../../core/formats/type-system-file.ts';
import { HeldDocument } from './held.ts';
import { buildLayer } from './layers.ts';
import { viewContent } from './views.ts';

const ROUNDS = 3;
const LINES = 1500;
const LINE = 'A line of made-up text.';

const FEATURES = [
  { name: 'kind', range: STRING },
  { name: 'head', range: ANNOTATION },
];
const TYPES = ['Word', 'Name'].map((name) => ({ name: `a.${name}`, supertype: ANNOTATION, features: FEATURES }));

function sampleXmi(): string {
  const ids: number[] = [];
  const element = (type: string, begin: number, more = '') => {
    ids.push(ids.length + 2);
    return `<a:${type} xmi:id="${ids.at(-1)}" sofa="1" begin="${begin}" end="${begin + 2}"${more}/>\n`;
  };
  const lines = Array.from({ length: LINES }, (_, line) => {
    const start = line * LINE.length;
    const words = [0, 2, 7].map((offset) => element('Word', start + offset));
    return words.join('') + element('Name', start, ` kind="k${line % 9}" head="${ids.at(-1)}"`);
  });
  const text = `${LINE}&#10;`.repeat(LINES);
  return `<xmi:XMI xmlns:xmi="http://www.omg.org/XMI" xmlns:cas="http:///uima/cas.ecore" xmlns:a="http:///a.ecore">
<cas:Sofa xmi:id="1" sofaNum="1" sofaID="${INITIAL_VIEW}" sofaString="${text}"/>
${lines.join('')}<cas:View sofa="1" members="${ids.join(' ')}"/></xmi:XMI>`;
}

/** Goes in steps, between which the thread answers calls. */
export async function warmUp(): Promise<void> {
  const typeSystem = packedTypeSystem(Buffer.from(typeSystemXml(new TypeSystem({ types: TYPES }))));
  const xmi = sampleXmi();
  for (let round = 0; round < ROUNDS; round++) {
    await new Promise(setImmediate);
    const held = new HeldDocument(parseCas(xmi, { typeSystem, lenient: true }));
    for (const type of viewContent(held, INITIAL_VIEW).types)
      for (const before of [LINE.length, undefined]) buildLayer(held, INITIAL_VIEW, type, before);
  }
}
