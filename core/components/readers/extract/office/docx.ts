import { unzipSync } from 'fflate';
import { SpanlightError } from '../../../errors.ts';
import { decodeXml } from '../../../io/index.ts';
import { type Content, type Field, type Source, unreadable } from '../content.ts';
import { parseMarkup } from './markup.ts';
import { wordText } from './word-text.ts';

const MOST_XML = 128 << 20;
const COMPOUND_FILE = Buffer.from([0xd0, 0xcf, 0x11, 0xe0]);
/** In the order in which they are read. */
const TEXT_PARTS = ['header', 'document', 'footnotes', 'endnotes', 'footer'];
const PART = new RegExp(String.raw`^(?:word[/\\](${TEXT_PARTS.join('|')})\d*|docProps[/\\](core))\.xml$`, 'i');
const PROPERTIES = new Map([
  ['dc:title', 'title'],
  ['dc:creator', 'author'],
  ['dc:subject', 'subject'],
  ['cp:keywords', 'keywords'],
]);

/** Word wraps an encrypted document in the container of its old format. */
function compoundFileError(bytes: Buffer, source: Source): SpanlightError {
  return bytes.includes('EncryptedPackage', 0, 'utf16le')
    ? unreadable(source, 'encrypted-file', 'the document is encrypted.', 'Save a copy without the password.')
    : unreadable(source, 'binary-file', "the file is in Word's old .doc format.", 'Save it as .docx.');
}

/** No part is given more room than it declares, so the limit holds for a liar too. */
function partsOf(bytes: Buffer, source: Source): { kind: string; xml: string }[] {
  let total = 0;
  const parts = unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!PART.test(name)) return false;
      total += Math.max(size, originalSize);
      if (total <= MOST_XML) return true;
      throw unreadable(source, 'limit-exceeded', 'the document expands to more than the limit of 128 MB of XML.');
    },
  });
  return Object.entries(parts).map(([name, part]) => {
    const [, text, properties] = PART.exec(name) ?? [];
    return { kind: (text ?? properties).toLowerCase(), xml: decodeXml(part, source.file) };
  });
}

function propertiesOf(xml: string, source: Source): Field[] {
  const fields: Field[] = [];
  let value = '';
  const onclosetag = (element: string) => {
    const name = PROPERTIES.get(element);
    if (name) fields.push([name, value.trim()]);
  };
  const listener = { onopentag: () => (value = ''), ontext: (text: string) => (value += text), onclosetag };
  parseMarkup(xml, source, listener, { xmlMode: true });
  return fields;
}

function contentOf(bytes: Buffer, source: Source): Content {
  const parts = partsOf(bytes, source);
  const ofKind = (wanted: string) => parts.flatMap(({ kind, xml }) => (kind === wanted ? xml : []));
  if (!ofKind('document').some((xml) => /<\/(?:\w+:)?document>/.test(xml.slice(-1000))))
    throw new Error('no whole main part');
  // The first, odd and even pages may have one header three times.
  const texts = new Set(TEXT_PARTS.flatMap(ofKind).map((xml) => wordText(xml, source)));
  return { text: [...texts].filter(Boolean).join('\n\n'), fields: propertiesOf(ofKind('core')[0] ?? '', source) };
}

export function readDocx(bytes: Buffer, source: Source): Content {
  if (bytes.subarray(0, 4).equals(COMPOUND_FILE)) throw compoundFileError(bytes, source);
  try {
    const content = contentOf(bytes, source);
    if (content.text !== '') return content;
  } catch (cause) {
    if (cause instanceof SpanlightError && cause.code === 'limit-exceeded') throw cause;
    const details = { place: { file: source.file }, cause };
    throw new SpanlightError('damaged-file', 'the file is damaged, or is not a Word document.', details);
  }
  throw unreadable(source, 'no-text', 'the document has no text: it is empty, or holds only pictures.');
}
