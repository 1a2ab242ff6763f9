import { type Handler, Parser, type ParserOptions } from 'htmlparser2';
import { type Source, unreadable } from '../content.ts';
import type { Gap } from './prose.ts';

const DEEPEST = 5000;

const gaps = (gap: Gap, names: string) => names.split(' ').map((name) => [name, gap] as const);

/** What stands before and after an HTML element. All others run on in their line. */
export const GAP_AROUND = new Map([
  ...gaps(
    '\n\n',
    'address article aside blockquote caption center details dialog dl fieldset figcaption figure footer',
  ),
  ...gaps('\n\n', 'form h1 h2 h3 h4 h5 h6 header hr main nav ol p pre section table ul'),
  ...gaps('\n', 'dd div dt legend li option summary text tr'),
  ...gaps('\t', 'td th'),
  ...gaps(' ', 'button img input label'),
]);

export const UNSEEN = new Set(['script', 'style', 'template', 'noscript', 'iframe', 'rp', 'rt']);

type Listener = Pick<Handler, 'onopentag' | 'onclosetag' | 'ontext'>;

/** Reads leniently, as a browser does. Nothing is fetched. */
export function parseMarkup(markup: string, source: Source, listener: Listener, options?: ParserOptions): void {
  let depth = 0;
  const handler: Listener = {
    ontext: listener.ontext,
    onopentag(...tag) {
      if (++depth > DEEPEST)
        throw unreadable(source, 'limit-exceeded', `elements are nested more than ${DEEPEST} deep.`);
      listener.onopentag(...tag);
    },
    onclosetag(...tag) {
      depth--;
      listener.onclosetag(...tag);
    },
  };
  // In XHTML, <script/> is whole, and does not swallow the page.
  new Parser(handler, { recognizeSelfClosing: true, ...options }).end(markup.replace(/\r\n?/g, '\n'));
}
