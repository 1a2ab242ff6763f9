import { extname } from 'node:path';
import { SpanlightError } from '../../../errors.ts';
import { decodeText } from '../../../io/index.ts';
import { type Content, type Source, unreadable, warn } from '../content.ts';

const SAVE_TABLE = 'Save each sheet as CSV.';
const SAVE_MAIL = 'Save the messages as .eml files.';
const SAVE_PDF = 'Convert it to PDF.';

/** Formats that are not read, and how to get at their text. The last three are made of text, but not of their own. */
const OTHER_FORMATS: [extensions: RegExp, hint: string, textual?: string][] = [
  [/^(?:xls[xmb]?|ods|numbers)$/, SAVE_TABLE],
  [/^(?:msg|pst|ost)$/, SAVE_MAIL],
  [/^(?:odp|key)$/, 'Save it as .pptx.'],
  [/^(?:pages|wpd|wps)$/, 'Save it as .docx.'],
  [/^(?:epub|mobi|azw3?|djvu|o?xps)$/, SAVE_PDF],
  [/^(?:zip|7z|rar|tar|t?gz|bz2|xz|zst)$/, 'Unpack it first.'],
  [/^(?:png|jpe?g|gif|bmp|tiff?|webp|heic)$/, 'If it shows text, a program for text recognition (OCR) can make a PDF.'],
  [/^(?:mbox|mbx)$/, SAVE_MAIL, 'a mailbox'],
  [/^e?ps$/, SAVE_PDF, 'PostScript'],
  [/^(?:fod[tsp]|xls)$/, 'Save it as .odt, .pptx or CSV.', "an office program's markup"],
];

const MARKUP: [name: string, start: RegExp][] = [
  ['RTF', /^\s*\{\\rtf/],
  ['HTML', /^\s*<(?:!doctype\s+html|html[\s>])/i],
  ['XML', /^\s*<\?xml\s/],
];

/** For a file that is taken for text only because its extension names no other format. */
export function readPresumedText(bytes: Buffer, source: Source): Content {
  const extension = extname(source.file).slice(1).toLowerCase();
  const others = OTHER_FORMATS.filter(([extensions]) => extensions.test(extension));
  let text: string;
  try {
    text = decodeText(bytes, source);
  } catch (error) {
    if (!(error instanceof SpanlightError && error.code === 'binary-file')) throw error;
    throw unreadable(source, error.code, error.message, others[0]?.[1] ?? 'Leave it out with --exclude or Exclude.');
  }
  const [, hint, textual] = others.find(([, , name]) => name) ?? [];
  if (textual) throw unreadable(source, 'unknown-format', `the file is ${textual}, which cannot be read.`, hint);
  const [markup] = MARKUP.find(([, start]) => start.test(text.slice(0, 100))) ?? [];
  if (markup) {
    const remedy = `Give it the extension .${markup.toLowerCase()}, or set the format.`;
    warn(source, 'unknown-format', `the file looks like ${markup}, but was read as text, with its markup.`, remedy);
  }
  return { text, fields: [] };
}
