import { checkEntityGrowth } from '../../entity-growth.ts';
import type { Content, Source } from '../content.ts';
import { decodeMarkup } from './declared.ts';
import { GAP_AROUND, parseMarkup } from './markup.ts';
import { type Gap, Prose } from './prose.ts';

const XML = { xmlMode: true };
const LINE_BREAKS = new Set(['br', 'lb']);
const CODE = new Set(['script', 'style']);

/** Such an entity cannot grow: it is short, and refers to no other. */
const PLAIN_ENTITY = /<!ENTITY\s+([\w.-]+)\s+(["'])((?:(?!\2)[^&<]|&#){0,200})\2\s*>/g;

/** Without its DTD, and with that DTD's plain entities expanded. The parser knows nothing of DTDs. */
function withoutDoctype(xml: string, { file }: Source): string {
  const [doctype] = /^<!DOCTYPE[^[>]*\[.*?\]\s*>/s.exec(xml.slice(xml.indexOf('<!DOCTYPE'))) ?? [];
  if (!doctype) return xml;
  const entities = new Map([...doctype.matchAll(PLAIN_ENTITY)].map(([, name, , value]) => [name, value]));
  checkEntityGrowth(xml, entities, file);
  return xml.replace(doctype, '').replace(/&([\w.-]+);/g, (reference, name) => entities.get(name) ?? reference);
}

/** The elements, numbered in the order of their start tags, that have text of their own. */
function elementsWithText(xml: string, source: Source): Set<number> {
  const found = new Set<number>();
  const open: number[] = [];
  let count = 0;
  const ontext = (text: string) => /\S/.test(text) && found.add(open.at(-1) ?? -1);
  parseMarkup(xml, source, { onopentag: () => open.push(count++), onclosetag: () => open.pop(), ontext }, XML);
  return found;
}

/** With no schema to say which elements are blocks, those that stand amid text run on, and all others are blocks. */
export function readXml(bytes: Buffer, source: Source): Content {
  const xml = withoutDoctype(decodeMarkup(bytes, source), source);
  const isPage = /<(?:html|svg)\b/.test(xml);
  const withText = elementsWithText(xml, source);
  const prose = new Prose();
  const open: { gap: Gap; isText: boolean; isCode: boolean }[] = [];
  let count = 0;
  function onopentag(name: string, attributes: Record<string, string>) {
    const outer = open.at(-1);
    const gap = outer?.isText ? (GAP_AROUND.get(name) ?? '') : '\n\n';
    // In other vocabularies than HTML's, a style or a script may be what the document is about.
    const isCode = CODE.has(name) && (/css|script/.test(attributes.type ?? '') || isPage);
    open.push({ gap, isText: withText.has(count++) || (outer?.isText === true && gap === ''), isCode });
    prose.gap(LINE_BREAKS.has(name) && outer?.isText ? '\n' : gap);
  }
  function ontext(text: string) {
    if (open.at(-1)?.isCode) return;
    for (const [at, paragraph] of text.split(/\n[ \t]*\n/).entries()) {
      if (at > 0) prose.gap('\n\n');
      prose.flowing(paragraph);
    }
  }
  parseMarkup(xml, source, { onopentag, ontext, onclosetag: () => prose.gap(open.pop()?.gap ?? '') }, XML);
  return { text: `${prose}`, fields: [] };
}
