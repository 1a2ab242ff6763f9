// What the control words of RTF 1.9.1 mean for a document's text. All others only set its looks.
import type { Aside, Gap } from '../prose.ts';

const each = <Value>(value: Value, names: string) => names.split(' ').map((name) => [name, value] as const);

/** Groups that hold no text of the page. So does any that is marked with `\*`, unless this file names it. */
export const UNSEEN = new Set(
  (
    'fonttbl colortbl stylesheet filetbl listtable listoverridetable revtbl pict nonshppict objdata fldinst xe tc ' +
    'listtext pntext pntxta pntxtb sp shprslt nonesttables annotation ftnsep ftnsepc aftnsep aftnsepc NeXTGraphic'
  ).split(' '),
);

/** Groups that are marked with `\*` and hold text all the same: shapes, text boxes and formulas. */
export const SEEN = new Set(['shpinst', 'do', 'moMath', 'moMathPara', 'ud']);

export const ASIDES = new Map<string, Aside>([
  ...each('header' as const, 'header headerl headerr headerf'),
  ...each('footer' as const, 'footer footerl footerr footerf'),
  ['footnote', 'note'],
]);

export const FIELDS = new Set(['title', 'author', 'subject', 'keywords']);

export const GAPS = new Map<string, Gap>([
  ...each('\t' as const, 'tab cell nestcell'),
  ...each('\n' as const, 'row nestrow nesttableprops page column'),
  ...each('\n\n' as const, 'sect'),
]);

export const CHARACTERS = new Map([
  ...each(' ', '~ emspace enspace qmspace'),
  ...Object.entries({ _: '-', emdash: '—', endash: '–', bullet: '•', zwj: '\u200d', zwnj: '\u200c' }),
  ...Object.entries({ lquote: '‘', rquote: '’', ldblquote: '“', rdblquote: '”' }),
]);
