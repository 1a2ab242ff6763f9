import { getDocumentProxy } from 'unpdf';
import { messageOf, SpanlightError } from '../../../../errors.ts';
import { type Content, type Field, type Source, unreadable, warn } from '../../content.ts';
import { type Line, linesOf, restoreSoftHyphens } from './lines.ts';
import { textOf } from './paragraphs.ts';
import { loadPdfLibrary, type Page, type Pdf } from './runtime.ts';

const INFO_FIELDS = ['Title', 'Author', 'Subject', 'Keywords'];
const MOST_PAGES = 20_000;
/** If so many pages of prose have no soft hyphen, the others are not searched for them. */
const HYPHEN_PROBES = 2;

interface Reading {
  pages: Line[][];
  /** What was typed into a form. */
  answers: string[];
  fields: Field[];
  /** Whether a font needs one of Adobe's character maps, which are not installed. */
  lacksCharacterMap: boolean;
}

async function answersOf(page: Page): Promise<string[]> {
  const widgets: { fieldType?: string; fieldValue?: string | string[] }[] = await page.getAnnotations();
  const values = widgets.flatMap(({ fieldType, fieldValue }) => (fieldType === 'Btn' ? [] : (fieldValue ?? [])));
  return values.map((value) => String(value).trim()).filter(Boolean);
}

const mayDivideWords = (lines: Line[]) =>
  lines.some((line, at) => /\p{Ll}$/u.test(line.text) && /^\p{Ll}/u.test(lines[at + 1]?.text ?? ''));

async function readPages(pdf: Pdf, { pages, answers }: Reading): Promise<void> {
  let probes = HYPHEN_PROBES;
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const lines = await linesOf(page);
    if (probes > 0 && mayDivideWords(lines))
      probes = (await restoreSoftHyphens(page, lines)) ? pdf.numPages : probes - 1;
    pages.push(lines);
    answers.push(...(await answersOf(page)));
    page.cleanup();
  }
}

async function read(bytes: Uint8Array, source: Source): Promise<Reading> {
  const reading: Reading = { pages: [], answers: [], fields: [], lacksCharacterMap: false };
  class BinaryDataFactory {
    async fetch({ kind }: { kind: string }): Promise<never> {
      reading.lacksCharacterMap ||= kind === 'cMapUrl';
      throw new Error('not installed');
    }
  }
  // Pictures are never decoded.
  const pdf = await getDocumentProxy(bytes, { verbosity: 0, maxImageSize: 0, BinaryDataFactory });
  try {
    if (pdf.numPages > MOST_PAGES)
      throw unreadable(source, 'limit-exceeded', 'the PDF has more than the limit of 20,000 pages.');
    await readPages(pdf, reading);
    const info = new Map(Object.entries((await pdf.getMetadata()).info));
    reading.fields = INFO_FIELDS.map((name) => [name.toLowerCase(), String(info.get(name) ?? '').trim()]);
    return reading;
  } finally {
    await pdf.loadingTask.destroy();
  }
}

function explained(error: unknown, source: Source): SpanlightError {
  if (error instanceof SpanlightError) return error;
  if (error instanceof Error && error.name === 'PasswordException')
    return unreadable(source, 'encrypted-file', 'the PDF is encrypted.', 'Save a copy without the password.');
  const cause = messageOf(error).replace(/\.$/, '');
  return unreadable(source, 'damaged-file', `the file is damaged, or is not a PDF: ${cause}.`);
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

export async function readPdf(bytes: Uint8Array, source: Source): Promise<Content> {
  await loadPdfLibrary();
  const { pages, answers, fields, lacksCharacterMap } = await read(bytes, source).catch((error: unknown) => {
    throw explained(error, source);
  });
  const text = [textOf(pages), ...answers].join('\n\n').trim();
  const empty = pages.flatMap((lines, index) => (lines.length === 0 ? [index + 1] : []));
  const hint = 'A program for text recognition (OCR) can add the text to a scan.';
  if (lacksCharacterMap) {
    const message = "the PDF has an East Asian font that needs Adobe's character maps, and its text cannot be read.";
    const remedy = 'Print the file to a new PDF.';
    if (text === '') throw unreadable(source, 'no-text', message, remedy);
    warn(source, 'no-text', message, remedy);
  } else if (text === '') throw unreadable(source, 'no-text', 'the PDF has no text: it may be a scan.', hint);
  else if (empty.length > 0) {
    const message = `there is no text on ${empty.length} of the ${pages.length} pages, first on page ${empty[0]}.`;
    warn(source, 'no-text', message, hint);
  }
  return { text: markUnknownLetters(text, source, hint), fields };
}
