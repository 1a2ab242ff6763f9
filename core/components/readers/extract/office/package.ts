// What the files of Word, PowerPoint and LibreOffice have in common: each is a ZIP archive of XML parts.
import { unzipSync } from 'fflate';
import { SpanlightError } from '../../../../errors.ts';
import { decodeXml } from '../../../../io/index.ts';
import { type Content, type Field, type Source, unreadable } from '../../content.ts';
import { parseMarkup } from '../markup.ts';

const MOST_XML = 128 << 20;
const COMPOUND_FILE = Buffer.from([0xd0, 0xcf, 0x11, 0xe0]);

/** XML by its path in the archive, in lower case. */
export type Parts = Map<string, string>;

interface PackageFormat {
  /** Such as "a Word document". */
  name: string;
  extension: string;
  /** The paths of the parts that are needed. */
  parts: RegExp;
  /** Any error but a limit's or `encrypted` means that the file is damaged. */
  contentOf(parts: Parts, source: Source): Content;
}

const encrypted = (source: Source) =>
  unreadable(source, 'encrypted-file', 'the document is encrypted.', 'Save a copy without the password.');

const pathOf = (name: string) => name.toLowerCase().replaceAll('\\', '/');

/** No part is given more room than it declares, so the limit holds for a liar too. */
function partsOf(bytes: Buffer, wanted: RegExp, source: Source): Parts {
  let total = 0;
  const parts = unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      // LibreOffice encrypts the parts one by one, or all of them as this one.
      if (name === 'encrypted-package') throw encrypted(source);
      if (!wanted.test(pathOf(name))) return false;
      total += Math.max(size, originalSize);
      if (total <= MOST_XML) return true;
      throw unreadable(source, 'limit-exceeded', 'the document expands to more than the limit of 128 MB of XML.');
    },
  });
  if (Buffer.from(parts['META-INF/manifest.xml'] ?? []).includes(':encryption-data')) throw encrypted(source);
  return new Map(Object.entries(parts).map(([name, part]) => [pathOf(name), decodeXml(part, source.file)]));
}

/** The parser is lenient, and would take a part that is cut off. */
export function whole(xml: string | undefined, root: string): string {
  if (xml && new RegExp(String.raw`</(?:\w+:)?${root}>`).test(xml.slice(-1000))) return xml;
  throw new Error(`no whole part with the element ${root}`);
}

/** `names` gives the field for each element that is one. */
export function propertiesOf(xml: string | undefined, names: Record<string, string>, source: Source): Field[] {
  const fields: Field[] = [];
  let value = '';
  const onclosetag = (element: string) => Object.hasOwn(names, element) && fields.push([names[element], value.trim()]);
  const listener = { onopentag: () => (value = ''), ontext: (text: string) => (value += text), onclosetag };
  parseMarkup(xml ?? '', source, listener, { xmlMode: true });
  return fields;
}

const CORE = { 'dc:title': 'title', 'dc:creator': 'author', 'dc:subject': 'subject', 'cp:keywords': 'keywords' };

/** The properties of a Word or PowerPoint file. */
export const coreProperties = (parts: Parts, source: Source) =>
  propertiesOf(parts.get('docprops/core.xml'), CORE, source);

export function readPackage(bytes: Buffer, source: Source, format: PackageFormat): Content {
  if (bytes.subarray(0, 4).equals(COMPOUND_FILE)) {
    // Office wraps an encrypted document in the container of its old formats.
    if (bytes.includes('EncryptedPackage', 0, 'utf16le')) throw encrypted(source);
    const message = 'the file is in a format of Office 97 to 2003, which cannot be read.';
    throw unreadable(source, 'binary-file', message, `Save it as ${format.extension}.`);
  }
  try {
    const content = format.contentOf(partsOf(bytes, format.parts, source), source);
    if (content.text !== '') return content;
  } catch (cause) {
    if (cause instanceof SpanlightError && ['limit-exceeded', 'encrypted-file'].includes(cause.code)) throw cause;
    const details = { place: { file: source.file }, cause };
    throw new SpanlightError('damaged-file', `the file is damaged, or is not ${format.name}.`, details);
  }
  throw unreadable(source, 'no-text', 'the document has no text: it is empty, or holds only pictures.');
}
