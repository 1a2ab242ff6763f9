import { posix } from 'node:path';
import type { Content, Source } from '../../content.ts';
import { parseMarkup } from '../markup.ts';
import { joined } from '../prose.ts';
import { coreProperties, type Parts, readPackage, whole } from './package.ts';
import { wordText } from './word-text.ts';

const MAIN = 'ppt/presentation.xml';
const PARTS = /^(?:ppt\/(?:(?:_rels\/)?presentation|slides\/|notesslides\/|diagrams\/data).*|docprops\/core\.xml)$/;
/** The parts that hold more of a slide's text, in the order in which they are read. */
const BESIDE_SLIDE = ['/diagramData', '/notesSlide'];

function elementsOf(xml: string, localName: string, source: Source): Record<string, string>[] {
  const found: Record<string, string>[] = [];
  function onopentag(tag: string, attributes: Record<string, string>) {
    if (tag.slice(tag.indexOf(':') + 1) === localName) found.push(attributes);
  }
  parseMarkup(xml, source, { onopentag, onclosetag() {}, ontext() {} }, { xmlMode: true });
  return found;
}

/** The parts that a part refers to. */
function linksOf(path: string, parts: Parts, source: Source) {
  const { dir, base } = posix.parse(path);
  const links = elementsOf(parts.get(`${dir}/_rels/${base}.rels`) ?? '', 'Relationship', source);
  return links.map(({ Id, Type = '', Target = '' }) => {
    return { id: Id, type: Type, path: posix.resolve('/', dir, Target).slice(1).toLowerCase() };
  });
}

function contentOf(parts: Parts, source: Source): Content {
  // A slide's number in its name is not its place in the show.
  const pathsById = new Map(linksOf(MAIN, parts, source).map(({ id, path }) => [id, path]));
  const ids = elementsOf(whole(parts.get(MAIN), 'presentation'), 'sldId', source).flatMap((it) => it['r:id'] ?? []);
  // In sets, so that a part is read once however often it is referred to.
  const slides = new Set(ids.map((id) => pathsById.get(id) ?? ''));
  const paths = [...slides].flatMap((slide) => {
    whole(parts.get(slide), 'sld');
    const links = linksOf(slide, parts, source);
    return [slide, ...BESIDE_SLIDE.flatMap((kind) => links.flatMap((it) => (it.type.endsWith(kind) ? it.path : [])))];
  });
  const texts = [...new Set(paths)].map((path) => wordText(parts.get(path) ?? '', source));
  return { text: joined(texts), fields: coreProperties(parts, source) };
}

export const readPptx = (bytes: Buffer, source: Source) =>
  readPackage(bytes, source, { name: 'a PowerPoint presentation', extension: '.pptx', parts: PARTS, contentOf });
