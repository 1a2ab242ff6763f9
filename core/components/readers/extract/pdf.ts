import { getDocumentProxy } from 'unpdf';
import { messageOf } from '../../../errors.ts';
import { type Content, type Field, type Source, unreadable, warn } from '../content.ts';
import { loadPdfLibrary } from './pdf-runtime.ts';
import { Prose } from './prose.ts';

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

const INFO_FIELDS = ['Title', 'Author', 'Subject', 'Keywords'];
/** A step down of more than this many times the size of the letters starts a paragraph. */
const PARAGRAPH_STEP = 1.7;

/** A PDF has no paragraphs, only letters at places, so the steps between lines have to tell. */
async function pageText(pdf: Pdf, number: number): Promise<string> {
  const page = await pdf.getPage(number);
  const prose = new Prose();
  let previous: { y: number; size: number } | undefined;
  for (const item of (await page.getTextContent()).items) {
    if (!('str' in item)) continue;
    if (item.str.trim() !== '') {
      const [, , skew, scale, , y] = item.transform as number[];
      const size = Math.hypot(skew, scale);
      const step = previous ? Math.abs(previous.y - y) / Math.max(size, previous.size) : 0;
      const isOtherSize = previous !== undefined && Math.abs(size / previous.size - 1) > 0.2;
      if (step > 0.8) prose.gap(step > PARAGRAPH_STEP || isOtherSize ? '\n\n' : '\n');
      // A raised or lowered letter does not move the line.
      if (!previous || step > 0.8 || size > previous.size) previous = { y, size };
    }
    prose.flowing(item.str);
    if (item.hasEOL) prose.gap('\n');
  }
  page.cleanup();
  return `${prose}`;
}

/** Joins a word that was divided at the end of a line. It keeps its hyphen if it has one elsewhere in the text. */
function joinDividedWords(text: string): string {
  const compounds = new Set(text.toLowerCase().match(/(?<!\p{L})\p{L}+-\p{L}+/gu));
  return text.replace(/(?<!\p{L})(\p{L}+)[-\u2010]\n(\p{Ll}+)/gu, (_, first: string, second: string) =>
    compounds.has(`${first}-${second}`.toLowerCase()) ? `${first}-${second}` : first + second,
  );
}

async function pagesAndFields(bytes: Buffer): Promise<{ pages: string[]; fields: Field[] }> {
  // The library takes the buffer away, so it gets a copy.
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  try {
    const pages: string[] = [];
    for (let number = 1; number <= pdf.numPages; number++) pages.push(await pageText(pdf, number));
    const info = new Map(Object.entries((await pdf.getMetadata()).info));
    return { pages, fields: INFO_FIELDS.map((name) => [name.toLowerCase(), String(info.get(name) ?? '').trim()]) };
  } finally {
    await pdf.loadingTask.destroy();
  }
}

/** The library gives U+0000 for a letter whose font does not say which one it is. */
function markUnknownLetters(text: string, source: Source, hint: string): string {
  const known = text.replaceAll('\0', '');
  if (known.length === text.length) return text;
  if (known.trim() === '')
    throw unreadable(source, 'no-text', "the PDF's fonts do not say which letters they draw.", hint);
  const message = `the PDF's fonts do not identify ${text.length - known.length} of its letters, which became U+FFFD.`;
  warn(source, 'no-text', message, hint);
  return text.replaceAll('\0', '\ufffd');
}

export async function readPdf(bytes: Buffer, source: Source): Promise<Content> {
  await loadPdfLibrary();
  const { pages, fields } = await pagesAndFields(bytes).catch((error: unknown) => {
    if (error instanceof Error && error.name === 'PasswordException')
      throw unreadable(source, 'encrypted-file', 'the PDF is encrypted.', 'Save a copy without the password.');
    throw unreadable(
      source,
      'damaged-file',
      `the file is damaged, or is not a PDF: ${messageOf(error).replace(/\.$/, '')}.`,
    );
  });
  const empty = pages.flatMap((text, index) => (text === '' ? [index + 1] : []));
  const hint = 'A program for text recognition (OCR) can add the text to a scan.';
  if (empty.length === pages.length)
    throw unreadable(source, 'no-text', 'the PDF has no text: it may be a scan.', hint);
  if (empty.length > 0) {
    const message = `there is no text on ${empty.length} of the ${pages.length} pages, first on page ${empty[0]}.`;
    warn(source, 'no-text', message, hint);
  }
  const text = markUnknownLetters(pages.filter(Boolean).join('\n\n'), source, hint);
  return { text: joinDividedWords(text), fields };
}
