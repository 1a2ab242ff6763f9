import { Annotation, type Cas, CasArray, FeatureStructure, type FeatureValue, type Type } from '../../cas/index.ts';
import { writeFileAtomic } from '../../io/index.ts';
import { FileWriter } from './file-writer.ts';
import { shortestFloat } from './floats.ts';

const LONGEST_VALUE = 64;
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaped(text: string, special: RegExp): string {
  return text
    .replace(NOT_XML, ' ')
    .replace(special, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

const shortened = (text: string) => (text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}...` : text);

function primitiveText(value: FeatureValue, range: Type): string {
  if (typeof value !== 'number' || (range.kind !== 'float' && range.kind !== 'double')) return String(value);
  const shortest = range.kind === 'float' ? shortestFloat(value) : value;
  return Number.isInteger(shortest) ? shortest.toFixed(1) : String(shortest);
}

function valueText(value: FeatureValue, range: Type): string {
  if (!(value instanceof FeatureStructure)) return shortened(primitiveText(value, range));
  if (value instanceof Annotation) return `${value.type.shortName} [${shortened(value.coveredText)}]`;
  const { elementType, shortName } = value.type;
  if (!(value instanceof CasArray && elementType?.isPrimitive)) return shortName;
  return `[${Array.from(value, (element) => primitiveText(element, elementType)).join(',')}]`;
}

function startTag(annotation: Annotation): string {
  const attributes = annotation.type.features.map(
    ({ name, range }) => ` ${name}="${escaped(valueText(annotation.get(name), range), /[&<>"\t\n\r]/g)}"`,
  );
  return `<${annotation.type.name}${attributes.join('')}>`;
}

/** The text with an element around each annotation. One that crosses the end of an open element is left out. */
function inlineXml(cas: Cas): string {
  const text = cas.documentText;
  const parts = ['<?xml version="1.0" encoding="UTF-8"?>\n<Document>'];
  const open: Annotation[] = [];
  let written = 0;
  const writeUpTo = (offset: number, tag: string) => {
    parts.push(escaped(text.slice(written, offset), /[&<>\r]/g), tag);
    written = Math.max(written, offset);
  };
  const closeBefore = (offset: number) => {
    for (let last = open.at(-1); last && last.end <= offset; last = open.at(-1)) {
      writeUpTo(last.end, `</${last.type.name}>`);
      open.pop();
    }
  };
  for (const annotation of cas.select(cas.typeSystem.annotation)) {
    closeBefore(annotation.begin);
    if (annotation.end > (open.at(-1)?.end ?? Infinity)) continue;
    writeUpTo(annotation.begin, startTag(annotation));
    open.push(annotation);
  }
  closeBefore(Infinity);
  writeUpTo(text.length, '</Document>\n');
  return parts.join('');
}

export class InlineXmlWriter extends FileWriter {
  process(cas: Cas): void {
    writeFileAtomic(this.settings.fileFor(cas), inlineXml(cas));
  }
}
