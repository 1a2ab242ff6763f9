// A PDF has only letters at places. This makes lines of them, with a tab between the cells of a table.
import { getResolvedPDFJS } from 'unpdf';
import type { Page } from './runtime.ts';

export interface Line {
  text: string;
  /** How far up the page it stands, or across the page where the text is turned. */
  height: number;
  size: number;
}

interface Run extends Line {
  begin: number;
  end: number;
  followsSpace: boolean;
}

// These are in multiples of the size of the letters.
const LINE_STEP = 0.8;
const RAISED = 0.2;
const CELL_GAP = 1.1;
/** Enough between cells that line up, and more than the space of a typewriter's font. */
const COLUMN_GAP = 0.7;
const ALIGNED = 0.01;

/** The bullets of the Symbol and Wingdings fonts, which have no place in Unicode. */
const BULLET = /^[\uf0a7\uf0b7\uf0d8\uf0fc]/;
const FROM_RIGHT = /[\p{sc=Hebrew}\p{sc=Arabic}]/u;

async function runsOf(page: Page): Promise<Run[]> {
  const runs: Run[] = [];
  let followsSpace = false;
  for (const item of (await page.getTextContent()).items) {
    if (!('str' in item)) continue;
    const text = item.str.trim().replace(/\s+/g, ' ');
    if (text !== '') {
      const [a, b, c, d, x, y] = item.transform as number[];
      const angle = Math.atan2(b, a);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const [begin, height] = [x * cos + y * sin, y * cos - x * sin];
      followsSpace ||= /^\s/.test(item.str);
      runs.push({ text, height, size: Math.hypot(c, d), begin, end: begin + item.width, followsSpace });
      followsSpace = false;
    }
    followsSpace ||= item.hasEOL || /\s$/.test(item.str);
  }
  return runs;
}

const largestOf = (runs: Run[]) => runs.reduce((largest, run) => (run.size > largest.size ? run : largest));

/** Hebrew and Arabic are mostly drawn from the left, though they are read from the right. */
function inReadingOrder(runs: Run[]): Run[] {
  const isFromRight = runs.every(({ text }) => !/[a-z]/i.test(text)) && runs.some(({ text }) => FROM_RIGHT.test(text));
  if (!isFromRight || runs[0].begin >= runs[runs.length - 1].begin) return runs;
  return runs
    .map((run, at) => ({ ...run, begin: -run.end, end: -run.begin, followsSpace: runs[at + 1]?.followsSpace }))
    .reverse();
}

const afterGaps = (runs: Run[]) =>
  runs.filter((run, at) => at > 0 && run.begin - runs[at - 1].end > COLUMN_GAP * run.size);

/** The runs that follow a gap, if each begins just where one does in a neighbouring line. The gaps of prose fall anywhere. */
function alignedCells(runs: Run[], neighbours: Run[][]): Set<Run> {
  const cells = afterGaps(runs);
  const linesUpWith = (others: Run[]) =>
    others.length === cells.length &&
    cells.every(({ begin, size }, at) => Math.abs(begin - others[at].begin) < ALIGNED * size);
  return new Set(neighbours.map(afterGaps).some(linesUpWith) ? cells : []);
}

function lineOf(runs: Run[], row: number, lines: Run[][]): Line {
  const cells = alignedCells(runs, [lines[row - 1] ?? [], lines[row + 1] ?? []]);
  const { height, size } = largestOf(runs);
  const gaps = runs.slice(1).map(({ begin }, at) => (begin - runs[at].end) / size);
  // A justified line of a narrow column has wide gaps too, but all of one width.
  const isJustified = gaps.length > 1 && gaps.every((gap) => Math.abs(gap - gaps[0]) < 0.02);
  const isNoteMark = (run: Run) => /^\d+$/.test(run.text) && run.height - height > RAISED * size;
  const joint = (left: Run, right: Run, gap: number) => {
    // The items of a list line up too, after marks that are not words.
    const isCell = (gap > CELL_GAP && !isJustified) || (cells.has(right) && /\p{L}{2}/u.test(left.text));
    if (isCell && !BULLET.test(left.text) && !/^\p{Ll}/u.test(right.text)) return '\t';
    return right.followsSpace || isNoteMark(left) || isNoteMark(right) ? ' ' : '';
  };
  const text = runs.map((run, at) => (at > 0 ? joint(runs[at - 1], run, gaps[at - 1]) : '') + run.text).join('');
  return { text: text.replace(BULLET, '•'), height, size };
}

export async function linesOf(page: Page): Promise<Line[]> {
  const lines: Run[][] = [];
  let base: Run | undefined;
  for (const run of await runsOf(page)) {
    const isBeside = base && Math.abs(run.height - base.height) <= LINE_STEP * Math.max(run.size, base.size);
    if (isBeside) lines[lines.length - 1].push(run);
    else lines.push([run]);
    // A raised or lowered letter does not move the line.
    if (!base || !isBeside || run.size > base.size) base = run;
  }
  return lines.map(inReadingOrder).map(lineOf);
}

/** So many letters before a hyphen tell which line it ends. */
const TELLING = 8;
const lastLetters = (text: string) =>
  text
    .normalize('NFKC')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .slice(-TELLING);

/**
 * Some programs divide words with soft hyphens, which the library leaves out of the text. This finds them in what is
 * drawn, which takes longer than reading the text did, and tells whether there were any.
 */
export async function restoreSoftHyphens(page: Page, lines: Line[]): Promise<boolean> {
  const { OPS } = await getResolvedPDFJS();
  // What cannot be drawn may still have been read.
  const { fnArray, argsArray } = await page.getOperatorList().catch(() => ({ fnArray: [], argsArray: [] }));
  const glyphs = fnArray.flatMap((operator, at): { unicode?: string }[] =>
    operator === OPS.showText ? argsArray[at][0] : [],
  );
  const stretches = glyphs
    .map((glyph) => glyph?.unicode ?? '')
    .join('')
    .split('\xad')
    .slice(0, -1);
  let drawn = '';
  const divided = new Set(stretches.map((stretch) => (drawn = lastLetters(drawn + stretch))));
  let read = '';
  for (const line of lines) {
    read = lastLetters(read + line.text);
    if (divided.has(read) && /\p{L}$/u.test(line.text)) line.text += '-';
  }
  return divided.size > 0;
}
