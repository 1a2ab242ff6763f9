import { readFile } from 'node:fs/promises';
import { messageOf, type Place } from '../errors.ts';

/** jiti ends its message with the place, on a line of its own. */
const PLACED = /^(?:ParseError|SyntaxError): (.*?)\s*\n (.+):(\d+):(\d+)$/s;
const MARKER = 'exports.__JITI_ERROR__ = ';

/** Node does not say where an ES module's syntax error is, so the module is parsed once more. */
async function reparsed(file: string): Promise<Place | undefined> {
  const { createJiti } = await import('jiti');
  const source = await readFile(file, 'utf8');
  const code = createJiti(file, { fsCache: false }).transform({ source, filename: file, async: true });
  if (!code.startsWith(MARKER)) return undefined;
  const { line, column }: { line: number; column: number } = JSON.parse(code.slice(MARKER.length));
  return { file, line, column: column + 1 };
}

/** Why a module did not load, and where if its syntax is at fault. */
export async function loadFault(error: unknown, file: string): Promise<{ message: string; place?: Place }> {
  const message = messageOf(error);
  const placed = PLACED.exec(message);
  if (placed) {
    return { message: placed[1], place: { file: placed[2], line: Number(placed[3]), column: Number(placed[4]) + 1 } };
  }
  return { message, place: error instanceof SyntaxError ? await reparsed(file).catch(() => undefined) : undefined };
}
