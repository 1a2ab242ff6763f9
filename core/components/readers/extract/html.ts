import type { Content, Field, Source } from '../content.ts';
import { decodeMarkup } from './declared.ts';
import { GAP_AROUND, parseMarkup, UNSEEN } from './markup.ts';
import { Prose, titled } from './prose.ts';

const META_FIELDS = new Set(['author', 'description', 'keywords']);

type Mode = 'flowing' | 'verbatim' | 'title' | 'unseen';

function modeOf(name: string, attributes: Record<string, string>, outer: Mode): Mode {
  const isHidden = 'hidden' in attributes || /display\s*:\s*none/i.test(attributes.style ?? '');
  // Some pages hide their whole body until a script has run.
  if (outer === 'unseen' || UNSEEN.has(name) || (isHidden && name !== 'body' && name !== 'html')) return 'unseen';
  if (name === 'title') return 'title';
  return name === 'pre' || name === 'textarea' ? 'verbatim' : outer;
}

export function htmlContent(html: string, source: Source): Content {
  const [body, title] = [new Prose(), new Prose()];
  const fields: Field[] = [];
  const modes: Mode[] = [];
  let hasTitle = false;
  const mode = () => modes.at(-1) ?? 'flowing';
  const edge = (name: string) => mode() !== 'unseen' && body.gap(GAP_AROUND.get(name) ?? '');
  parseMarkup(html, source, {
    onopentag(name, attributes) {
      // Later titles are the tooltips of drawings.
      modes.push(name === 'title' && hasTitle ? 'unseen' : modeOf(name, attributes, mode()));
      hasTitle ||= name === 'title' || name === 'svg';
      edge(name);
      if (name === 'br' && mode() !== 'unseen') body.lineBreak();
      const field = name === 'meta' && attributes.name?.toLowerCase();
      if (field && META_FIELDS.has(field)) fields.push([field, attributes.content?.trim() ?? '']);
    },
    onclosetag(name) {
      edge(name);
      modes.pop();
    },
    ontext(text) {
      if (mode() === 'flowing') body.flowing(text);
      else if (mode() === 'verbatim') body.verbatim(text);
      else if (mode() === 'title') title.flowing(text);
    },
  });
  return { text: titled(`${title}`, `${body}`), fields: [['title', `${title}`], ...fields] };
}

export const readHtml = (bytes: Buffer, source: Source) => htmlContent(decodeMarkup(bytes, source), source);
