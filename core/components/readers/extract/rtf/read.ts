// The text of an RTF file, as a word processor shows it with all changes accepted.
import { isAscii, isUtf8 } from 'node:buffer';
import { decodeText } from '../../../../io/index.ts';
import { type Content, type Source, unreadable, warn } from '../../content.ts';
import { type Gap, Pages, Prose } from '../prose.ts';
import { CodePages } from './code-pages.ts';
import { type Token, tokensOf, type Word } from './tokens.ts';
import { ASIDES, CHARACTERS, FIELDS, GAPS, SEEN, UNSEEN } from './words.ts';

const DEEPEST = 5000;

/** What holds inside a pair of braces. */
interface Group {
  /** Where the text goes, if anywhere. */
  prose?: Prose;
  /** Where the Unicode half of a `\upr` pair goes. */
  unicodeProse?: Prose;
  font?: number;
  /** How many characters follow a `\u` for programs that do not know it. */
  standIns: number;
  isInfo?: boolean;
  isInTable?: boolean;
  isHidden?: boolean;
  isDeleted?: boolean;
  isTextBox?: boolean;
}

class RtfText {
  readonly pages = new Pages();
  readonly fields = new Map<string, Prose>();
  readonly outer: Group[] = [];
  readonly #codePages: CodePages;
  #group: Group = { prose: this.pages.body, standIns: 1 };
  /** Held back, since the two bytes of a character may be two tokens. */
  #bytes = '';
  #toSkip = 0;
  #isStarred = false;
  /** Held back, since the end of a cell takes the place of its last paragraph's. */
  #endsCellParagraph = false;
  #wasInTable = false;

  constructor(source: Source) {
    this.#codePages = new CodePages(source);
  }

  take(token: Token): void {
    if (token.kind === 'bytes') {
      if (this.#visible) this.#bytes += token.bytes.slice(this.#toSkip);
      this.#toSkip = Math.max(0, this.#toSkip - token.bytes.length);
      return;
    }
    this.flush();
    if (token.kind !== 'word') this.#brace(token.kind);
    else if (this.#toSkip > 0) this.#toSkip--;
    else this.#word(token);
  }

  flush(): void {
    const { font, isInfo } = this.#group;
    if (this.#bytes !== '') this.#write(this.#codePages.decode(this.#bytes, isInfo ? -1 : font));
    this.#bytes = '';
  }

  get #visible(): Prose | undefined {
    return this.#group.isHidden || this.#group.isDeleted ? undefined : this.#group.prose;
  }

  #brace(kind: 'open' | 'close'): void {
    this.#toSkip = 0;
    this.#isStarred = false;
    if (kind === 'close' && this.#group.isTextBox) this.#gap('\n\n');
    if (kind === 'close') this.#group = this.outer.pop() ?? this.#group;
    else {
      this.outer.push(this.#group);
      this.#group = { ...this.#group, isTextBox: false };
    }
  }

  #word(word: Word): void {
    const { name, value } = word;
    const group = this.#group;
    const isStarred = this.#isStarred;
    this.#isStarred = name === '*';
    this.#codePages.declare(word, group.font);
    this.#layOut(word);
    this.#direct(name, isStarred);
    if (name === 'f') group.font = value;
    else if (name === 'uc') group.standIns = Math.max(0, value ?? 1);
    else if (name === 'v') group.isHidden = value !== 0;
    else if (name === 'deleted' || name === 'mvf') group.isDeleted = value !== 0;
    else if (name === 'intbl' || name === 'pard') group.isInTable = name === 'intbl';
    else if (name === 'plain') Object.assign(group, { font: undefined, isHidden: false, isDeleted: false });
  }

  /** Decides where the text of the group goes. */
  #direct(name: string, isStarred: boolean): void {
    const group = this.#group;
    const aside = ASIDES.get(name);
    if (aside) Object.assign(group, { prose: this.#visible && this.pages.begin(aside), isInTable: false });
    else if (name === 'info') Object.assign(group, { prose: undefined, isInfo: true });
    else if (name === 'upr') Object.assign(group, { prose: undefined, unicodeProse: group.prose });
    else if (name === 'ud') group.prose = group.unicodeProse;
    else if (group.isInfo && FIELDS.has(name)) {
      group.prose = new Prose();
      this.fields.set(name, group.prose);
    } else if (UNSEEN.has(name) || (isStarred && !SEEN.has(name))) group.prose = undefined;
  }

  #layOut({ name, value }: Word): void {
    const group = this.#group;
    if (name === 'u' && value !== undefined) {
      // The number is a UTF-16 unit with a sign, though some programs give a whole code point.
      this.#write(value > 0xffff && value <= 0x10ffff ? String.fromCodePoint(value) : String.fromCharCode(value));
      this.#toSkip = group.standIns;
    } else if (name === 'line') this.#visible?.lineBreak();
    else if (name === 'par' && group.isInTable) this.#endsCellParagraph ||= this.#visible !== undefined;
    else if (name === 'par' || name === 'shptxt' || name === 'dptxbxtext') {
      group.isTextBox ||= name !== 'par';
      this.#gap('\n\n');
    } else if (GAPS.has(name)) {
      if (name.endsWith('cell')) this.#endsCellParagraph = false;
      this.#gap(GAPS.get(name) ?? '');
    } else if (CHARACTERS.has(name)) this.#write(CHARACTERS.get(name) ?? '');
  }

  #gap(gap: Gap): void {
    this.#visible?.gap(gap);
  }

  #beginText(prose: Prose): void {
    if (prose === this.pages.body) {
      const { isInTable = false } = this.#group;
      if (isInTable !== this.#wasInTable) prose.gap('\n\n');
      this.#wasInTable = isInTable;
    }
    if (this.#endsCellParagraph) prose.gap('\n');
    this.#endsCellParagraph = false;
  }

  #write(text: string): void {
    const prose = this.#visible;
    if (!prose) return;
    // White space between cells and rows is no part of them.
    if (text.trim() !== '') this.#beginText(prose);
    for (const [at, piece] of text.split('\t').entries()) {
      if (at > 0) prose.gap('\t');
      prose.flowing(piece);
    }
  }
}

/** Whatever an editor has put before it, in whatever form of Unicode. */
export const isRtf = (bytes: Buffer) => /^[\s\xef\xbb\xbf\xfe\xff]*\{\\rtf/.test(headOf(bytes));

const headOf = (bytes: Buffer) => bytes.toString('latin1', 0, 200).replaceAll('\0', '');

/** RTF is made of bytes. A file that an editor has saved as Unicode gets the escapes that it should have had. */
function escaped(bytes: Buffer, source: Source): string {
  const isWide = bytes.subarray(0, 4).includes(0);
  if (!isWide && (isAscii(bytes) || !isUtf8(bytes))) return bytes.toString('latin1');
  const rtf = decodeText(bytes, { ...source, encoding: undefined });
  return rtf.replace(/[\x80-\uffff]/g, (unit) => `{\\uc0\\u${unit.charCodeAt(0)}}`);
}

export function readRtf(bytes: Buffer, source: Source): Content {
  if (!isRtf(bytes)) throw unreadable(source, 'damaged-file', 'the file is not RTF: it does not start with "{\\rtf".');
  const reader = new RtfText(source);
  const rtf = escaped(bytes, source);
  for (const token of tokensOf(rtf.slice(rtf.indexOf('{')))) {
    reader.take(token);
    if (reader.outer.length > DEEPEST)
      throw unreadable(source, 'limit-exceeded', `groups are nested more than ${DEEPEST} deep.`);
  }
  reader.flush();
  const text = `${reader.pages}`.replace(/\p{Cs}/gu, '\ufffd');
  if (text === '')
    throw unreadable(source, 'no-text', 'the document has no text: it is empty, or holds only pictures.');
  if (reader.outer.length > 0) warn(source, 'damaged-file', 'the file is cut off, and was read as far as it goes.');
  if (text.includes('\ufffd'))
    warn(source, 'doubtful-encoding', 'the document has bytes that are not in the code page that it names.');
  return { text, fields: Array.from(reader.fields, ([name, value]) => [name, `${value}`]) };
}
