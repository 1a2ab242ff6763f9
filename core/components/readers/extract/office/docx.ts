import type { Content, Source } from '../../content.ts';
import { joined } from '../prose.ts';
import { isRtf, readRtf } from '../rtf/read.ts';
import { readPresumedText } from '../text.ts';
import { coreProperties, type Parts, readPackage, whole } from './package.ts';
import { wordText } from './word-text.ts';

/** In the order in which they are read. */
const TEXT_PARTS = ['header', 'document', 'footnotes', 'endnotes', 'footer'];
const PARTS = new RegExp(String.raw`^(?:word/(${TEXT_PARTS.join('|')})\d*|docprops/core)\.xml$`);

function contentOf(parts: Parts, source: Source): Content {
  const ofKind = (kind: string) => [...parts].flatMap(([path, xml]) => (PARTS.exec(path)?.[1] === kind ? xml : []));
  whole(ofKind('document')[0], 'document');
  // The first, odd and even pages may have one header three times.
  const texts = new Set(TEXT_PARTS.flatMap(ofKind).map((xml) => wordText(xml, source)));
  return { text: joined(texts), fields: coreProperties(parts, source) };
}

export function readDocx(bytes: Buffer, source: Source): Content {
  // Many programs that export "for Word" write RTF, HTML or plain text under the name .doc.
  if (isRtf(bytes)) return readRtf(bytes, source);
  const isFromWord = ['PK', '\xd0\xcf'].includes(bytes.toString('latin1', 0, 2));
  if (!isFromWord && /\.doc$/i.test(source.file)) return readPresumedText(bytes, source);
  return readPackage(bytes, source, { name: 'a Word document', extension: '.docx', parts: PARTS, contentOf });
}
