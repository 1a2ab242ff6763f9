import { SpanlightError } from '../../errors.ts';
import { decodeText, decodeXml } from '../../io/decode.ts';
import { type RecordSource, SourceText } from '../records.ts';
import { jsonSource } from './json.ts';
import { readXcas } from './xcas.ts';
import { readXmi } from './xmi.ts';
import { XmlStream } from './xml.ts';

/** The header in either byte order, and Java's object serialization. */
const UIMA_BINARY = /^(UIMA|AMIU)[^ -~]|^\xac\xed\0/;

/** Parses up to the root element, so that a comment or a DOCTYPE cannot mislead. */
function rootOf(text: SourceText): { name: string; at: number } {
  const stream = new XmlStream(text, () => {});
  for (let at = 0; !stream.root && at < text.content.length; at += 256) stream.write(text.content.slice(at, at + 256));
  if (stream.root) return stream.root;
  throw text.error(
    text.content.length,
    'malformed-xml',
    'the XML has no root element.',
    'The file seems to be cut off.',
  );
}

function xmlSource(text: SourceText): RecordSource {
  const { name, at } = rootOf(text);
  if (name === 'CAS') return { format: 'xcas', text, read: (sink) => readXcas(text, sink) };
  if (/(^|:)XMI$/.test(name)) return { format: 'xmi', text, read: (sink) => readXmi(text, sink) };
  throw text.error(at, 'not-a-cas', `this XML is not a CAS: its root is <${name}>, not <xmi:XMI> or <CAS>.`);
}

/** The first character that is no white space, in any of Unicode's encodings. */
function firstCharacter(bytes: Buffer): string | undefined {
  return /[^\s\0\xef\xbb\xbf\xfe\xff]/.exec(bytes.toString('latin1', 0, 4096))?.[0];
}

/** Knows the format by the content: many XMI and XCAS files are named `.xml`. */
export function openSource(bytes: Buffer, file?: string): RecordSource {
  const place = { file };
  if (UIMA_BINARY.test(bytes.toString('latin1', 0, 5))) {
    const hint = 'Save it as XMI in Java: CasIOUtils.save(cas, stream, SerialFormat.XMI).';
    throw new SpanlightError('binary-cas', "this is one of UIMA's binary formats, which cannot be read.", {
      hint,
      place,
    });
  }
  const first = firstCharacter(bytes);
  if (first === '<') return xmlSource(new SourceText(decodeXml(bytes, file), file));
  if (first === '{' || first === '[')
    return jsonSource(new SourceText(decodeText(bytes, { file, encoding: 'UTF-8' }), file));
  const message = first === undefined ? 'the file is empty.' : 'the file is not XMI, XCAS or JSON CAS.';
  throw new SpanlightError('not-a-cas', message, { place });
}
