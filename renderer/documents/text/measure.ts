import { useSyncExternalStore } from 'react';
import { type Row, TAB_GAP, TAB_WIDTH, visible } from './wrap.ts';

const FAMILY = '"Inter Variable", system-ui, sans-serif';
export const TEXT_STYLE = {
  font: `14.5px/24px ${FAMILY}`,
  whiteSpace: 'pre',
  tabSize: `${TAB_WIDTH}px`,
  fontVariantLigatures: 'no-contextual',
} as const;
export const TAB_STYLE = { paddingInlineStart: `${TAB_GAP}px` } as const;
export const LABEL_FONT = `500 10.5px/14px ${FAMILY}`;
const EMOJI_WIDTH = 19;

/** From the side at which the row starts. */
export type Segment = [from: number, to: number];

export type Locate = (begin: number, end: number) => Segment[];

/** Widths in one font, each character measured once. */
function widthsIn(font: string): (code: number) => number {
  const canvas = document.createElement('canvas').getContext('2d');
  if (canvas) canvas.font = font;
  const widths = new Float32Array(0x10000).fill(-1).fill(EMOJI_WIDTH, 0xd800, 0xdc00).fill(0, 0xdc00, 0xe000);
  const measure = (code: number) => {
    const character = visible(String.fromCharCode(code));
    widths[code] = /\p{Mn}/u.test(character) ? 0 : (canvas?.measureText(character).width ?? 0);
    return widths[code];
  };
  return (code) => (widths[code] < 0 ? measure(code) : widths[code]);
}

const measureFonts = () => ({ text: widthsIn(TEXT_STYLE.font), label: widthsIn(LABEL_FONT) });

let fonts = measureFonts();
const listeners = new Set<() => void>();

document.fonts.addEventListener('loadingdone', ({ fontfaces }) => {
  if (!fontfaces.some(({ family }) => FAMILY.includes(family))) return;
  fonts = measureFonts();
  for (const listener of listeners) listener();
});

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** A font arrives one script at a time, as it is needed, and all is then measured anew. */
export const useFonts = () => useSyncExternalStore(subscribe, () => fonts);

/** Setting a font up takes a while, which is best spent while a document is being read. */
export function prepareFonts(): void {
  const ascii = Array.from({ length: 95 }, (_, i) => 0x20 + i);
  for (const widthOf of [fonts.text, fonts.label]) ascii.forEach(widthOf);
}

// Out of reach of the page's style sheets, and of whatever searches its text.
const hideout = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'closed' });
const probe = hideout.appendChild(document.createElement('div'));
const range = document.createRange();
Object.assign(probe.style, TEXT_STYLE, {
  position: 'fixed',
  top: 0,
  height: '24px',
  visibility: 'hidden',
  contain: 'strict',
});

function tabElement(): HTMLElement {
  const tab = document.createElement('span');
  Object.assign(tab.style, TAB_STYLE);
  tab.append('\t');
  return tab;
}

/** Sets a row's text as `TextRow` does, and gives the nodes between its tabs. */
function fillProbe(text: string): Text[] {
  const cells = text.split('\t').map((cell) => new Text(cell));
  probe.replaceChildren(...cells.flatMap((cell, i) => (i > 0 ? [tabElement(), cell] : [cell])));
  return cells;
}

function pointAt(cells: Text[], offset: number, isCaret: boolean): [Node, number] {
  let [i, rest] = [0, offset];
  while (rest > cells[i].length) rest -= cells[i++].length + 1;
  // An empty node has no place on the screen, but the end of the tab before it has.
  const tab = isCaret && cells[i].length === 0 && cells[i].previousSibling?.firstChild;
  return tab ? [tab, 1] : [cells[i], rest];
}

function joined(segments: Segment[]): Segment[] {
  const result: Segment[] = [];
  for (const segment of segments.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && segment[0] <= last[1] + 1) last[1] = Math.max(last[1], segment[1]);
    else result.push(segment);
  }
  return result;
}

/**
 * Has the browser set a row out of sight, since only it knows how letters join and how directions mix. `use` can then
 * ask where spans lie. One may come out as several segments.
 */
export function measureRow<Result>(text: string, row: Row, width: number, use: (locate: Locate) => Result): Result {
  let box: DOMRect | undefined;
  let cells: Text[] = [];
  const inRow = (offset: number) => Math.max(0, Math.min(offset, row.end) - row.begin);
  return use((begin, end) => {
    if (!box) {
      probe.style.direction = row.isRightToLeft ? 'rtl' : 'ltr';
      probe.style.width = `${width}px`;
      cells = fillProbe(visible(text.slice(row.begin, row.end)));
      box = probe.getBoundingClientRect();
    }
    const [from, to] = [inRow(begin), inRow(end)];
    range.setStart(...pointAt(cells, from, from === to));
    range.setEnd(...pointAt(cells, to, from === to));
    const { left, right } = box;
    const segments = Array.from(
      range.getClientRects(),
      (rect): Segment =>
        row.isRightToLeft ? [right - rect.right, right - rect.left] : [rect.left - left, rect.right - left],
    );
    return segments.length > 0 ? joined(segments) : [[0, 0]];
  });
}
