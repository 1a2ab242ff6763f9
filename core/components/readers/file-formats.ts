import { extname } from 'node:path';
import type { Context } from '../../engine/index.ts';
import { decodeText } from '../../io/index.ts';
import { suggest } from '../../suggest.ts';
import { parameterError } from '../parameters.ts';
import type { Content, Source } from './content.ts';
import { readConfinedPdf } from './extract/pdf/confined.ts';

const EXTENSIONS = {
  text: [],
  markdown: ['.md', '.markdown'],
  html: ['.html', '.htm', '.xhtml'],
  xml: ['.xml', '.svg'],
  eml: ['.eml', '.mht', '.mhtml'],
  pdf: ['.pdf'],
  docx: ['.docx', '.docm', '.dotx', '.doc'],
  pptx: ['.pptx', '.pptm', '.ppsx', '.ppt'],
  odt: ['.odt', '.ott'],
  rtf: ['.rtf'],
  csv: ['.csv'],
  tsv: ['.tsv', '.tab'],
  json: ['.json'],
  jsonl: ['.jsonl', '.ndjson'],
} satisfies Record<string, string[]>;

const TABLES = ['csv', 'tsv', 'json', 'jsonl'] as const;

export type FileFormat = keyof typeof EXTENSIONS;
export type TableFormat = (typeof TABLES)[number];

export const FORMATS = Object.keys(EXTENSIONS) as FileFormat[];
const BY_EXTENSION = new Map(FORMATS.flatMap((format) => EXTENSIONS[format].map((ending) => [ending, format])));

export const formatOf = (file: string): FileFormat => BY_EXTENSION.get(extname(file).toLowerCase()) ?? 'text';

export const isTable = (format: FileFormat): format is TableFormat => TABLES.some((table) => table === format);

/** The format that the parameter `Format` sets for all files, if it sets one. */
export function formatIn(context: Context): FileFormat | undefined {
  const name = context.parameter<string>('Format')?.trim().toLowerCase();
  if (!name) return undefined;
  const format = FORMATS.find((each) => each === name) ?? BY_EXTENSION.get(`.${name}`) ?? (name === 'txt' && 'text');
  if (format) return format;
  throw parameterError('Format', `is "${name}", which is not a format`, suggest(name, FORMATS, 'formats'));
}

/** Each format's library is loaded when its first file comes. */
export async function extract(
  format: Exclude<FileFormat, TableFormat>,
  bytes: Buffer,
  source: Source,
): Promise<Content> {
  switch (format) {
    case 'text':
      return { text: decodeText(bytes, source), fields: [] };
    case 'markdown':
      return (await import('./extract/markdown.ts')).readMarkdown(bytes, source);
    case 'html':
      return (await import('./extract/html.ts')).readHtml(bytes, source);
    case 'xml':
      return (await import('./extract/xml.ts')).readXml(bytes, source);
    case 'eml':
      return (await import('./extract/mail.ts')).readMail(bytes, source);
    case 'pdf':
      return readConfinedPdf(bytes, source);
    case 'docx':
      return (await import('./extract/office/docx.ts')).readDocx(bytes, source);
    case 'pptx':
      return (await import('./extract/office/pptx.ts')).readPptx(bytes, source);
    case 'odt':
      return (await import('./extract/office/odt.ts')).readOdt(bytes, source);
    case 'rtf':
      return (await import('./extract/rtf/read.ts')).readRtf(bytes, source);
  }
}
