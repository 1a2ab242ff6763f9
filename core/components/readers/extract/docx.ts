import { type Unzipped, unzipSync, zipSync } from 'fflate';
import mammoth from 'mammoth';
import { SpanlightError } from '../../../errors.ts';
import { type Content, type Field, type Source, unreadable } from '../content.ts';
import { htmlContent } from './html.ts';
import { parseMarkup } from './markup.ts';

const MOST_XML = 32 << 20;
const COMPOUND_FILE = Buffer.from([0xd0, 0xcf, 0x11, 0xe0]);
const NOTE_LINK = /<a href="#(?:foot|end)note-[^>]*>[^<]*<\/a>/g;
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

/** The archive without its pictures. No part is given more room than it declares, so the limit holds for a liar too. */
function xmlParts(bytes: Buffer, source: Source): Unzipped {
  let total = 0;
  return unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!/\.(?:xml|rels)$/i.test(name)) return false;
      total += Math.max(size, originalSize);
      if (total <= MOST_XML) return true;
      throw unreadable(source, 'limit-exceeded', 'the document expands to more than the limit of 32 MB of XML.');
    },
  });
}

function propertiesOf(parts: Unzipped, source: Source): Field[] {
  const fields: Field[] = [];
  let value = '';
  const onclosetag = (element: string) => {
    const name = PROPERTIES.get(element);
    if (name) fields.push([name, value.trim()]);
  };
  const listener = { onopentag: () => (value = ''), ontext: (text: string) => (value += text), onclosetag };
  parseMarkup(new TextDecoder().decode(parts['docProps/core.xml']), source, listener, { xmlMode: true });
  return fields;
}

async function convert(bytes: Buffer, source: Source): Promise<Content> {
  const parts = xmlParts(bytes, source);
  const { value } = await mammoth.convertToHtml(
    { buffer: Buffer.from(zipSync(parts, { level: 0 })) },
    {
      convertImage: mammoth.images.imgElement(async () => ({ src: '' })),
      externalFileAccess: false,
      includeEmbeddedStyleMap: false,
    },
  );
  // A cell's only paragraph would otherwise break its row apart.
  const html = value.replace(NOTE_LINK, '').replace(/(<t[dh]\b[^>]*>)<p>((?:(?!<\/p>).)*)<\/p>(?=<\/t[dh]>)/g, '$1$2');
  return { text: htmlContent(html, source).text, fields: propertiesOf(parts, source) };
}

export async function readDocx(bytes: Buffer, source: Source): Promise<Content> {
  if (bytes.subarray(0, 4).equals(COMPOUND_FILE)) throw compoundFileError(bytes, source);
  const content = await convert(bytes, source).catch((cause: unknown) => {
    if (cause instanceof SpanlightError) throw cause;
    const details = { place: { file: source.file }, cause };
    throw new SpanlightError('damaged-file', 'the file is damaged, or is not a Word document.', details);
  });
  if (content.text !== '') return content;
  throw unreadable(source, 'no-text', 'the document has no text: it is empty, or holds only pictures.');
}
