import { SpanlightError } from '../../core/errors.ts';
import { type ExportedType, SIGNS } from '../contract/documents.ts';
import { briefFeatures, coveredText, shorten } from './details.ts';
import { exportStyles } from './export-styles.ts';
import type { HeldDocument } from './held.ts';
import { labelOf } from './layers.ts';
import { isEmptyView, viewContent } from './views.ts';

const MOST_STRUCTURES = 200_000;
const MOST_LANES = 6;
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

interface Item {
  id: number;
  /** The type's position among the exported ones, which is its class. */
  style: number;
  label: string;
  anchor: string;
}

interface Spanned extends Item {
  begin: number;
  end: number;
  lane: number;
}

/** A parser would turn a literal CR into LF. */
const UNSAFE = /[&<>"'\r]/g;

const escaped = (text: string) => text.replace(UNSAFE, (character) => `&#${character.charCodeAt(0)};`);

/** Gives each the lowest lane that is free over its whole span, the shorter first, so that these lie nearest the text. */
function assignLanes(items: Spanned[], length: number): void {
  const taken = new Uint8Array(length);
  for (const item of [...items].sort((a, b) => a.end - a.begin - (b.end - b.begin))) {
    let used = 0;
    for (let i = item.begin; i < item.end && used < 2 ** MOST_LANES - 1; i++) used |= taken[i];
    while (used & (1 << item.lane)) item.lane++;
    for (let i = item.begin; item.lane < MOST_LANES && i < item.end; i++) taken[i] |= 1 << item.lane;
  }
}

/** Overlaps cannot nest, so the text is cut at every boundary, and each piece is underlined by all that cover it. */
function annotatedText(text: string, items: Spanned[]): string {
  assignLanes(items, text.length);
  const cuts = [...new Set([0, text.length, ...items.flatMap(({ begin, end }) => [begin, end])])].sort((a, b) => a - b);
  const parts: string[] = [];
  let covering: Spanned[] = [];
  let next = 0;
  const underlined = (html: string) =>
    covering.map(({ style, lane }) => `<span class="line t${style} l${lane}">`).join('') +
    html +
    '</span>'.repeat(covering.length);
  for (const [i, cut] of cuts.entries()) {
    covering = covering.filter(({ end }) => end > cut);
    for (; items[next]?.begin === cut; next++) {
      const { style, anchor, label, lane, end } = items[next];
      parts.push(
        underlined(
          `<a class="label t${style}" id="${anchor}" href="#row-${anchor}" aria-label="${escaped(label)}"></a>`,
        ),
      );
      if (lane < MOST_LANES && end > cut) covering.push(items[next]);
    }
    // A lone CR ends a line too, which a page has to be told.
    const isLoneReturn = (at: number) => text[cut + at] === '\r' && text[cut + at + 1] !== '\n';
    const piece = text.slice(cut, cuts[i + 1] ?? cut);
    parts.push(underlined(piece.replace(UNSAFE, (match, at) => escaped(match) + (isLoneReturn(at) ? '<br>' : ''))));
  }
  return `<div class="text" dir="auto">${parts.join('')}</div>`;
}

function tableRow(held: HeldDocument, { id, style, anchor }: Item): string {
  const type = held.typeOf(id);
  const name = escaped(SIGNS[held.status(id) ?? 'same'] + type.shortName);
  const span = type.isAnnotation ? [held.begin(id), held.end(id), shorten(coveredText(held, id), 200)] : ['', '', ''];
  const cells = [...span, briefFeatures(held, id)].map((cell) => `<td dir="auto">${escaped(String(cell))}</td>`);
  const link = `<a class="chip"${type.isAnnotation ? ` href="#${anchor}"` : ''}>${name}</a>`;
  return `<tr class="t${style}" id="row-${anchor}"><td>${link}</td>${cells.join('')}</tr>`;
}

function section(held: HeldDocument, view: string, items: Item[], hasHeading: boolean): string {
  const { text, data } = viewContent(held, view);
  const inText = (offset: number) => Math.max(0, Math.min(offset, text.length));
  const spanned = items
    .filter(({ id }) => held.typeOf(id).isAnnotation)
    .sort((a, b) => held.order(a.id, b.id))
    .map((item) => ({ ...item, begin: inText(held.begin(item.id)), end: inText(held.end(item.id)), lane: 0 }));
  const rows = [...spanned, ...items.filter(({ id }) => !held.typeOf(id).isAnnotation)].map((item) =>
    tableRow(held, item),
  );
  const head = ['Type', 'Begin', 'End', 'Text', 'Features'].map((title) => `<th>${title}</th>`).join('');
  const about = escaped([data?.mimeType, data?.uri].filter(Boolean).join(', '));
  return [
    hasHeading ? `<h2>${escaped(view)}</h2>` : '',
    data ? `<p>This view holds no text. ${about}</p>` : annotatedText(text, spanned),
    rows.length > 0 ? `<table><thead><tr>${head}</tr></thead><tbody>\n${rows.join('\n')}\n</tbody></table>` : '',
  ].join('\n');
}

/** One page with every view, which needs no other file and runs no script. */
export function exportHtml(held: HeldDocument, title: string, types: ExportedType[]): string {
  const views = held.viewNames.filter((view) => !isEmptyView(held, view));
  const counts = types.map(({ name }) => views.reduce((sum, view) => sum + held.ids(view, name).length, 0));
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total > MOST_STRUCTURES) {
    const [given, most] = [total, MOST_STRUCTURES].map((count) => count.toLocaleString('en'));
    const hint = 'Hide the most frequent types in the legend: only those that are shown are exported.';
    throw new SpanlightError('limit-exceeded', `a page cannot hold ${given} annotations; the limit is ${most}.`, {
      hint,
    });
  }
  const sections = views.map((view, viewNumber) => {
    const items = types.flatMap(({ name, label }, style) =>
      Array.from(held.ids(view, name), (id) => {
        const text = SIGNS[held.status(id) ?? 'same'] + labelOf(held, id, label);
        return { id, style, label: text, anchor: `a${viewNumber}_${id}` };
      }),
    );
    return section(held, view, items, views.length > 1);
  });
  const legend = types.map(({ name }, style) => {
    const box = `<input type="checkbox" id="show${style}" checked>`;
    const label = `<label class="chip t${style}" for="show${style}" title="${escaped(name)}">`;
    return `${box}${label}${escaped(name.slice(name.lastIndexOf('.') + 1))} ${counts[style]}</label>`;
  });
  const key = held.isCompared ? '<p>− only in the gold file, + only in this file, ~ with other features.</p>' : '';
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width">
<title>${escaped(title)}</title>
<style>${exportStyles(types, MOST_LANES)}</style>
<h1>${escaped(title)}</h1>
${legend.join('\n')}
<main>${key}
${sections.join('\n')}
</main>
</html>
`;
}
