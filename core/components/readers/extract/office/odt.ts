import type { Content, Source } from '../../content.ts';
import { parseMarkup } from '../markup.ts';
import { type Aside, type Gap, Pages, type Prose } from '../prose.ts';
import { type Parts, propertiesOf, readPackage, whole } from './package.ts';

const PARTS = /^(?:content|styles|meta|meta-inf\/manifest)\.xml$/;
const META = {
  'dc:title': 'title',
  'meta:initial-creator': 'author',
  'dc:subject': 'subject',
  'meta:keyword': 'keywords',
};

/** Deleted text, comments, the numbers of notes, lists and pages, ruby, and what a picture is and says of itself. */
const UNSEEN = new Set([
  'text:tracked-changes',
  'office:annotation',
  'text:note-citation',
  'text:number',
  'text:page-number',
  'text:page-count',
  'text:ruby-text',
  'office:binary-data',
  'svg:title',
  'svg:desc',
]);
const GAP_BEFORE = new Map<string, Gap>([
  ['text:s', ' '],
  ['text:tab', '\t'],
  ['table:table-cell', '\t'],
  ['table:table-row', '\n'],
]);
const ASIDE = /^(?:style:(header|footer)(?:-left|-first)?|text:(note)-body)$/;

interface Place {
  /** Undefined in what is unseen. */
  prose?: Prose;
  isInParagraph?: boolean;
  isInTable?: boolean;
}

function collect(xml: string, body: Prose | undefined, pages: Pages, source: Source): void {
  const open: Place[] = [{ prose: body }];
  const here = () => open[open.length - 1];
  let startsCell = false;

  function placeIn(name: string, outer: Place): Place {
    const [, margin, note] = ASIDE.exec(name) ?? [];
    if (margin || (note && outer.prose)) return { prose: pages.begin((margin ?? note) as Aside) };
    if (UNSEEN.has(name)) return {};
    if (name === 'table:table') return { prose: outer.prose, isInTable: true };
    return name === 'text:p' || name === 'text:h' ? { ...outer, isInParagraph: true } : outer;
  }

  function onopentag(name: string) {
    const { prose, isInTable } = here();
    const isParagraph = name === 'text:p' || name === 'text:h';
    if (name === 'text:line-break') prose?.lineBreak();
    else if (name === 'table:table' || (isParagraph && !startsCell)) prose?.gap(isInTable ? '\n' : '\n\n');
    else prose?.gap(GAP_BEFORE.get(name) ?? '');
    if (isParagraph || name === 'table:table-cell') startsCell = !isParagraph;
    open.push(placeIn(name, here()));
  }

  function onclosetag(name: string) {
    const { prose } = open.pop() ?? {};
    if (name === 'draw:text-box' || (name === 'table:table' && !here().isInTable)) prose?.gap('\n\n');
  }

  const ontext = (text: string) => here().isInParagraph && here().prose?.flowing(text);
  parseMarkup(xml, source, { onopentag, onclosetag, ontext }, { xmlMode: true });
}

function contentOf(parts: Parts, source: Source): Content {
  const pages = new Pages();
  collect(whole(parts.get('content.xml'), 'document-content'), pages.body, pages, source);
  collect(parts.get('styles.xml') ?? '', undefined, pages, source);
  return { text: `${pages}`, fields: propertiesOf(parts.get('meta.xml'), META, source) };
}

export const readOdt = (bytes: Buffer, source: Source) =>
  readPackage(bytes, source, { name: 'an OpenDocument text', extension: '.odt', parts: PARTS, contentOf });
