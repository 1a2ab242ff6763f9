import { join } from 'node:path';
import { printable } from '../report.ts';

/** A word as the user's shell takes it. The Windows command prompt knows only double quotes. */
function shellWord(word: string): string {
  if (process.platform === 'win32') return /^[\w./\\:-]+$/.test(word) ? word : `"${word}"`;
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

export const pathWord = (path: string) => shellWord(printable(path.startsWith('-') ? `./${path}` : path));

/** How to go on from the default pipeline's results. */
export function searchAdvice({ out, index }: { out: string; index?: string }): string {
  const folder = pathWord(index ?? join(out, 'index'));
  const search = `  spanlight search ${folder}`;
  return [
    `The annotated documents are in ${printable(out)}. To search them:`,
    ...(index ? [] : [`  spanlight index ${pathWord(out)} --out ${folder}`]),
    `${search} ${shellWord('<Person/>')} --group @name`,
    `${search} ${shellWord('<Sentence><Organization/> <#Person/></Sentence>')} --concordance`,
    search,
  ].join('\n');
}
