import { SpanlightError } from '../../../errors.ts';
import { decodeText } from '../../../io/index.ts';
import { type Source, warn } from '../content.ts';

const DECLARATION = /<(?:\?xml\s[^<>]*?encoding|meta\s[^<>]*?charset)\s*=\s*["']?\s*([\w.:-]+)/i;
const HEAD = 8192;

/** The supersets that authors mean by these names, and that browsers use for them. */
const MEANT: [RegExp, string][] = [
  [/^(?:iso[-_]?8859-?1|latin-?1|(?:us-)?ascii)$/i, 'windows-1252'],
  [/^iso[-_]?8859-?9$/i, 'windows-1254'],
  [/^gb[-_]?2312$/i, 'GBK'],
];

/** The text of HTML or XML. Editors save a file in a new encoding and leave its declaration, so that may be wrong. */
export function decodeMarkup(bytes: Buffer, source: Source): string {
  const declared = DECLARATION.exec(bytes.toString('latin1', 0, HEAD).replace(/<!--.*?-->/gs, ''))?.[1];
  // A declaration that can be read bytewise is not in UTF-16, whatever it says.
  if (!declared || /^utf-?(?:16|32)/i.test(declared)) return decodeText(bytes, source);
  try {
    return decodeText(bytes, { ...source, encoding: MEANT.find(([name]) => name.test(declared))?.[1] ?? declared });
  } catch (error) {
    if (!(error instanceof SpanlightError && error.code.endsWith('-encoding'))) throw error;
    const text = decodeText(bytes, source);
    const way = source.encoding ? `as ${source.encoding}` : 'in the encoding that its bytes suggest';
    warn(source, 'doubtful-encoding', `the file declares ${declared}, which does not fit, and was read ${way}.`);
    return text;
  }
}
