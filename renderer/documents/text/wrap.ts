import { firstWhere } from './spans.ts';

export const TAB_WIDTH = 32;
/** Goes before each tab, which is otherwise next to nothing wide just ahead of a tab stop. */
export const TAB_GAP = 12;

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const DELETE = 0x7f;
const JOINER = 0x200d;
/** Characters of no width could otherwise fill a row without end. */
const LONGEST_ROW = 1000;
const LONGEST_CLUSTER = 32;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc]/;
const STRONG = /[\p{L}\u200e\u200f]/u;

const graphemes = new Intl.Segmenter();

const endsLine = (code: number) => code === LF || code === CR || code === 0x2028 || code === 0x2029;

/** Han and kana are written without spaces, and may be broken anywhere. */
const isIdeographic = (code: number) => code >= 0x3041 && code <= 0x9fff && code !== 0x3099 && code !== 0x309a;

/** A place near `at` that is not inside an emoji or between a letter and its accents. */
function clusterStart(text: string, rowStart: number, at: number): number {
  if (text.charCodeAt(at) < 0x300 && text.charCodeAt(at - 1) !== JOINER) return at;
  const cluster = graphemes.segment(text.slice(rowStart, at + LONGEST_CLUSTER)).containing(at - rowStart);
  return rowStart + (cluster?.index || at - rowStart);
}

interface Setting {
  text: string;
  width: number;
  widthOf(code: number): number;
  /** The widths of the printable ASCII characters, by their codes. */
  ascii: Float64Array;
}

/** Two spaces often follow a full stop, and the second would indent the next row. */
const afterGap = (text: string, space: number) =>
  text.charCodeAt(space + 1) === SPACE && text.charCodeAt(space + 2) > SPACE ? space + 2 : space + 1;

/** Where the row that starts at `start` ends, after its line end if it has one. */
function rowEnd({ text, width, widthOf, ascii }: Setting, start: number): number {
  const stop = Math.min(text.length, start + LONGEST_ROW + 1);
  let x = 0;
  // Where a row may be broken for another reason than a space.
  let lastBreak = start;
  let i = start;
  for (; i < stop; i++) {
    const code = text.charCodeAt(i);
    if (code >= SPACE && code < DELETE) x += ascii[code];
    else if (endsLine(code)) return code === CR && text.charCodeAt(i + 1) === LF ? i + 2 : i + 1;
    else if (code === TAB) {
      x = (Math.floor((x + TAB_GAP) / TAB_WIDTH + 0.2) + 1) * TAB_WIDTH;
      lastBreak = i + 1;
    } else {
      if (isIdeographic(code)) lastBreak = i;
      x += widthOf(code);
    }
    if (x > width && i > start) break;
  }
  if (i === text.length) return i;
  const last = Math.min(i, stop - 1);
  for (let at = last; at >= lastBreak; at--) if (text.charCodeAt(at) === SPACE) return afterGap(text, at);
  return lastBreak > start ? lastBreak : clusterStart(text, start, last);
}

/** A text broken into rows. The browser cannot do it: it would have to lay out all of a 5 MB line to show any of it. */
export class Rows {
  readonly text: string;
  readonly width: number;
  readonly #starts: number[] = [];
  /** The row at which each line starts. */
  readonly #lines: number[] = [];

  /** `widthOf` gives a UTF-16 unit's width. */
  constructor(text: string, width: number, widthOf: (code: number) => number) {
    this.text = text;
    this.width = width;
    const ascii = Float64Array.from({ length: DELETE }, (_, code) => (code < SPACE ? 0 : widthOf(code)));
    const setting = { text, width, widthOf, ascii };
    let start = 0;
    do {
      if (start === 0 || endsLine(text.charCodeAt(start - 1))) this.#lines.push(this.#starts.length);
      this.#starts.push(start);
      start = rowEnd(setting, start);
    } while (start < text.length);
  }

  get count(): number {
    return this.#starts.length;
  }

  rowAt(offset: number): number {
    return Math.max(0, firstWhere(this.count, (row) => this.#starts[row] > offset) - 1);
  }

  /** `end` leaves out the line end. Offsets before `next` belong to the row, and so does the end of the text. */
  at(row: number) {
    const { text } = this;
    const begin = this.#starts[row];
    let end = this.#starts[row + 1] ?? text.length;
    while (end > begin && endsLine(text.charCodeAt(end - 1))) end--;
    const line = firstWhere(this.#lines.length, (i) => this.#lines[i] > row);
    const lineStart = this.#starts[this.#lines[line - 1]];
    const lineEnd = this.#starts[this.#lines[line]] ?? text.length;
    const strong = STRONG.exec(text.slice(lineStart, Math.min(lineEnd, lineStart + LONGEST_ROW)));
    return {
      begin,
      end,
      next: this.#starts[row + 1] ?? text.length + 1,
      /** Only for the first row of a line. */
      line: lineStart === begin ? line : undefined,
      isRightToLeft: RIGHT_TO_LEFT.test(strong?.[0] ?? ''),
    };
  }
}

export type Row = ReturnType<Rows['at']>;

/** Control characters as their pictures, which keeps every offset. */
export function visible(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, (control) =>
    String.fromCharCode(control < ' ' ? 0x2400 + control.charCodeAt(0) : 0xfffd),
  );
}
