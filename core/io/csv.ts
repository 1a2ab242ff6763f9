type CsvCell = string | number | undefined;

/** A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first. */
function csvCell(value: CsvCell = ''): string {
  const text = String(value);
  const isSignedNumber = /^[-+]\S+$/.test(text) && Number.isFinite(Number(text));
  const safe = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/.test(text) && !isSignedNumber ? `'${text}` : text;
  return /[",;\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export const csvRow = (cells: CsvCell[]) => `${cells.map(csvCell).join(',')}\r\n`;

/** Without the byte-order mark, Excel reads UTF-8 as the system's code page. */
export const csvHead = (columns: string[]) => `\ufeff${csvRow(columns)}`;
