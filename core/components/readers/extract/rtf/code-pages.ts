import { charsetKey, decodeAs, isCharset } from '../../../../io/index.ts';
import { type Source, unreadable } from '../../content.ts';
import type { Word } from './tokens.ts';

const OF_DOCUMENT = new Map(Object.entries({ mac: 10000, pc: 437, pca: 850 }));
/** By the number after `\fcharset`. */
// biome-ignore format: a table
const OF_FONT: Record<number, number> = {
  0: 1252, 2: 1252, 77: 10000, 78: 932, 79: 949, 80: 936, 81: 950, 85: 10006, 86: 10081, 88: 10029, 89: 10007,
  128: 932, 129: 949, 130: 1361, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258, 177: 1255, 178: 1256,
  186: 1257, 204: 1251, 222: 874, 238: 1250, 254: 437, 255: 850,
};
const NAMES: Record<number, string> = {
  10000: 'macroman',
  10006: 'macgreek',
  10007: 'maccyrillic',
  10029: 'maccenteuro',
  10081: 'macturkish',
  65001: 'utf8',
};

/** The code pages that an RTF file declares: one for the document, and one for each font that differs. */
export class CodePages {
  readonly #source: Source;
  readonly #ofFonts = new Map<number | undefined, number | undefined>();
  #ofDocument?: number;
  #defaultFont?: number;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Takes note of a word if it is a declaration. `font` is the last that was named. */
  declare({ name, value = 0 }: Word, font: number | undefined): void {
    if (name === 'ansicpg') this.#ofDocument = value || undefined;
    else if (name === 'deff') this.#defaultFont = value;
    else if (name === 'fcharset') this.#ofFonts.set(font, OF_FONT[value]);
    else if (name === 'cpg') this.#ofFonts.set(font, value || undefined);
    else this.#ofDocument = OF_DOCUMENT.get(name) ?? this.#ofDocument;
  }

  decode(bytes: string, font = this.#defaultFont): string {
    if (!/[\x80-\xff]/.test(bytes)) return bytes;
    const page = this.#ofFonts.get(font) ?? this.#ofDocument;
    const key = page ? (NAMES[page] ?? `cp${page}`) : charsetKey(this.#source.encoding ?? 'windows-1252');
    if (isCharset(key)) return decodeAs(Buffer.from(bytes, 'latin1'), key);
    const message = `the document has text in the code page ${page}, which is not known.`;
    throw unreadable(this.#source, 'unknown-encoding', message, 'Save it as .docx.');
  }
}
