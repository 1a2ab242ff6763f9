// The text of one part of a Word document, as Word shows it with all changes accepted, or of a slide, whose elements
// have the same names. The part is streamed, since a tree of it takes a hundred times its size in memory.
import type { Source } from '../../content.ts';
import { parseMarkup } from '../markup.ts';
import { type Gap, Prose } from '../prose.ts';

/** Text that was deleted or moved away, a drawing's copy for old programs, a paragraph's settings, and ruby. */
const UNSEEN = new Set(['del', 'moveFrom', 'Fallback', 'pPr', 'rt']);
const GAP_BEFORE = new Map<string, Gap>([
  ['tab', '\t'],
  ['ptab', '\t'],
  ['tc', '\t'],
  ['tr', '\n'],
]);

export function wordText(xml: string, source: Source): string {
  const prose = new Prose();
  const open: string[] = [];
  let unseenFrom = Number.POSITIVE_INFINITY;
  let tables = 0;
  let startsCell = false;

  function onopentag(tag: string, attributes: Record<string, string>) {
    const name = tag.slice(tag.indexOf(':') + 1);
    open.push(name);
    if (open.length > unseenFrom) return;
    if (UNSEEN.has(name) || (name === 'fld' && attributes.type === 'slidenum')) unseenFrom = open.length;
    else if (name === 'vanish' && open.at(-3) === 'r' && !/^(0|false|off)$/.test(attributes['w:val']))
      unseenFrom = open.length - 2;
    else if (name === 'br' || name === 'cr') prose.lineBreak();
    else if (name === 'noBreakHyphen') prose.verbatim('-');
    else if (name === 'tbl') prose.gap(tables++ === 0 ? '\n\n' : '\n');
    else if (name === 'p' && !startsCell) prose.gap(tables > 0 ? '\n' : '\n\n');
    else prose.gap(GAP_BEFORE.get(name) ?? '');
    if (name === 'tc' || name === 'p') startsCell = name === 'tc';
  }

  function onclosetag() {
    const isSeen = open.length < unseenFrom;
    if (open.length === unseenFrom) unseenFrom = Number.POSITIVE_INFINITY;
    const name = open.pop();
    if (isSeen && name === 'tbl') tables--;
    if (isSeen && name === 'txbxContent') prose.gap('\n\n');
  }

  const ontext = (text: string) => open.length < unseenFrom && open.at(-1) === 't' && prose.flowing(text);
  parseMarkup(xml, source, { onopentag, onclosetag, ontext }, { xmlMode: true });
  return `${prose}`;
}
