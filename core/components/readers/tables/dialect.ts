import type { Options } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { LONGEST_ROW, SAMPLE_ROWS } from './table.ts';

const SAMPLE_LENGTH = 1 << 20;
/** Excel's way to name the delimiter, on a line of its own. */
export const DELIMITER_LINE = /^"?sep=(.)"?(?:\r\n?|\n)/i;

const LENIENT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  max_record_size: LONGEST_ROW,
};

export const isBlank = (cells: string[]) => cells.every((cell) => cell.trim() === '');

function sampleOf(start: string, options: Options): { rows: string[][]; hasStrayQuotes: boolean } {
  const rows: string[][] = [];
  const keep = (cells: string[]) => void rows.push(cells);
  try {
    parse(start.slice(0, SAMPLE_LENGTH), { ...options, to: SAMPLE_ROWS, on_record: keep });
    return { rows, hasStrayQuotes: false };
  } catch (error) {
    const isCutOff = start.length > SAMPLE_LENGTH && (error as { code?: string }).code === 'CSV_QUOTE_NOT_CLOSED';
    return { rows, hasStrayQuotes: !isCutOff };
  }
}

/** The commonest number of cells, and the share of the rows that have it. */
export function usualWidth(rows: string[][]): { width: number; share: number } {
  const widths = rows.filter((cells) => !isBlank(cells)).map(({ length }) => length);
  const shares = [...new Set(widths)].map((width) => ({
    width,
    share: widths.filter((each) => each === width).length / widths.length,
  }));
  return shares.sort((a, b) => b.share - a.share || b.width - a.width)[0] ?? { width: 0, share: 0 };
}

/** The delimiter that cuts the rows most evenly. */
function likeliestDelimiter(start: string, candidates: string[]): string {
  const scores = candidates.map((delimiter) => {
    const { width, share } = usualWidth(sampleOf(start, { ...LENIENT, delimiter }).rows);
    return { delimiter, width, share: width > 1 ? share : 0 };
  });
  return scores.sort((a, b) => b.share - a.share || (a.share && b.width - a.width))[0].delimiter;
}

/** How to parse a table that begins with `start`, and its first rows when parsed so. */
export function dialectOf(start: string, format: 'csv' | 'tsv'): { options: Options; sample: string[][] } {
  const body = start.replace(DELIMITER_LINE, '');
  const isTabbed = format === 'tsv' && (body.includes('\t') || !/^.*[,;]/.test(body));
  const candidates = isTabbed ? ['\t'] : [',', ';', '\t', '|'];
  const delimiter = DELIMITER_LINE.exec(start)?.[1] ?? likeliestDelimiter(body, candidates);
  const works = (options: Options) => !sampleOf(body, { ...options, relax_quotes: false }).hasStrayQuotes;
  const quoted = { ...LENIENT, delimiter };
  // Spreadsheets quote the cells between tabs, but most programs do not. People type a space before a quote.
  const other = delimiter === '\t' ? { ...quoted, quote: false } : { ...quoted, trim: true };
  const isSpaced = delimiter !== '\t' && /^.*/.exec(body)?.[0].includes(`${delimiter} `);
  const options = (isSpaced || !works(quoted)) && works(other) ? other : quoted;
  return { options, sample: sampleOf(body, options).rows };
}
