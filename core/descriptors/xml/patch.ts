import { contentOf, matchElements, matchVersions } from './match.ts';
import type { XmlElement } from './parse.ts';
import { escapeAttribute, escapeText, type Layout, printNode, type XmlNode } from './print.ts';

const COMMENT = /<!--.*?-->/gs;
const ATTRIBUTE = /(\s+)([^\s=]+)(\s*=\s*)(["'])(.*?)\4/gs;

/** A child element's text, with the white space and comments that belong to it. */
interface Piece {
  element?: XmlElement;
  above: string;
  text: string;
  /** A comment that follows on the same line. */
  beside: string;
}

function patchAttributes(tag: string, before: XmlNode, after: XmlNode): string {
  const [old, wanted] = [before.attributes ?? {}, after.attributes ?? {}];
  const isNowGiven = (name: string) => before.defaulted?.includes(name) && !after.defaulted?.includes(name);
  const changed = new Set(
    Object.keys({ ...old, ...wanted }).filter((name) => old[name] !== wanted[name] || isNowGiven(name)),
  );
  const edited = tag.replace(ATTRIBUTE, (whole, space: string, name: string, equals: string, quote: string) => {
    if (!changed.delete(name)) return whole;
    return name in wanted ? space + name + equals + quote + escapeAttribute(wanted[name], quote) + quote : '';
  });
  const added = [...changed].filter((name) => name in wanted);
  const text = added.map((name) => ` ${name}="${escapeAttribute(wanted[name])}"`).join('');
  const end = edited.replace(/\/?>$/, '').trimEnd().length;
  return edited.slice(0, end) + text + edited.slice(end);
}

function patchText(content: string, text: string): string {
  const markup = content.match(/<!\[CDATA\[.*?\]\]>|<!--.*?-->/gs) ?? [];
  const comments = markup.filter((part) => part.startsWith('<!--')).join('');
  const trimmed = content.trim();
  if (!trimmed || !/^\s*\n/.test(content)) return comments + escapeText(text);
  const start = content.indexOf(trimmed);
  return content.slice(0, start) + comments + escapeText(text) + content.slice(start + trimmed.length);
}

/** The line break and indentation at the end of a stretch of text. */
function marginOf(text: string): string | undefined {
  const start = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
  if (start < 0 || text.slice(start).trim()) return undefined;
  return text.slice(text.startsWith('\r\n', start - 1) && start > 0 ? start - 1 : start);
}

function split(source: string, parent: XmlElement): { pieces: Piece[]; rest: string } {
  let from = parent.contentStart;
  const pieces = parent.children.map((element, index) => {
    const following = source.slice(element.end, parent.children[index + 1]?.start ?? parent.contentEnd);
    const beside = /^[ \t]*<!--(?:(?!-->).)*-->(?=[ \t]*[\r\n])/.exec(following)?.[0] ?? '';
    const above = source.slice(from, element.start);
    from = element.end + beside.length;
    return { element, above, text: source.slice(element.start, element.end), beside };
  });
  return { pieces, rest: source.slice(from, parent.contentEnd) };
}

/** Puts the items of each list in their new order, in the places that the list's items had. */
function reorder(pieces: Piece[], nodes: XmlNode[], pieceOf: Map<XmlNode, Piece>): Piece[] {
  const moved = new Map<Piece, Piece>();
  for (const list of new Set(nodes.flatMap((node) => node.list ?? []))) {
    const wanted = nodes.flatMap((node) => (node.list === list ? (pieceOf.get(node) ?? []) : []));
    const members = new Set(wanted);
    for (const [index, slot] of pieces.filter((piece) => members.has(piece)).entries()) moved.set(slot, wanted[index]);
  }
  return pieces.map((piece) => moved.get(piece) ?? piece);
}

class Patcher {
  private readonly source: string;

  constructor(source: string) {
    this.source = source;
  }

  element(element: XmlElement, before: XmlNode, after: XmlNode, layout: Layout): string {
    const { start, contentStart, contentEnd, end } = element;
    if (contentOf(before) === contentOf(after)) return this.source.slice(start, end);
    const tag = patchAttributes(this.source.slice(start, contentStart), before, after);
    let content = this.source.slice(contentStart, contentEnd);
    if (before.children?.length || after.children?.length) content = this.children(element, before, after, layout);
    else if ((before.text ?? '') !== (after.text ?? '')) content = patchText(content, after.text ?? '');
    if (contentStart < end) return tag + content + this.source.slice(contentEnd, end);
    return content ? `${tag.slice(0, -2).trimEnd()}>${content}</${element.name}>` : tag;
  }

  private children(parent: XmlElement, before: XmlNode, after: XmlNode, layout: Layout): string {
    const [oldNodes, newNodes] = [before.children ?? [], after.children ?? []];
    const { pieces, rest } = split(this.source, parent);
    const margin = pieces.map(({ above }) => marginOf(above)).find(Boolean) ?? layout.margin + layout.step;
    const inner = { ...layout, margin };
    const pieceAt = new Map(pieces.map((piece) => [piece.element, piece]));
    const elementOf = matchElements(oldNodes, parent.children);
    const earlier = matchVersions(oldNodes, newNodes);

    // An empty element, such as `<types/>`, leaves no trace in the descriptor but is there to be filled.
    const known = new Set(elementOf.values());
    const fresh = newNodes.filter((node) => !node.list && !earlier.has(node));
    const unread = parent.children.filter((child) => !known.has(child));
    const emptyOf = matchElements(fresh, unread);

    const pieceOf = new Map<XmlNode, Piece>();
    for (const node of newNodes) {
      const old = earlier.get(node);
      const piece = pieceAt.get(old ? elementOf.get(old) : emptyOf.get(node));
      if (!piece?.element) continue;
      piece.text = this.element(piece.element, old ?? { name: node.name }, node, inner);
      pieceOf.set(node, piece);
    }
    const kept = new Set(earlier.values());
    for (const [old, element] of elementOf) {
      const piece = pieceAt.get(element);
      if (piece && !kept.has(old)) this.remove(piece, element, old, inner);
    }

    const result = reorder(pieces, newNodes, pieceOf);
    let previous: Piece | undefined;
    for (const node of newNodes) {
      const old = earlier.get(node);
      const existing = pieceOf.get(node);
      if (!existing && old && contentOf(old) === contentOf(node)) continue;
      const piece = existing ?? { above: margin, text: printNode(node, inner), beside: '' };
      if (!existing) result.splice(previous ? result.lastIndexOf(previous) + 1 : 0, 0, piece);
      previous = piece;
    }
    const ending = pieces.length === 0 && marginOf(rest) === undefined ? rest + layout.margin : rest;
    return result.map(({ above, text, beside }) => above + text + beside).join('') + ending;
  }

  /** Comments stay, and so does a container that holds something besides what was read from it. */
  private remove(piece: Piece, element: XmlElement, old: XmlNode, layout: Layout): void {
    const isContainer = !old.list && old.children?.length;
    const emptied = isContainer
      ? this.element(element, old, { name: old.name, attributes: old.attributes }, layout)
      : '';
    const inside = emptied.slice(element.contentStart - element.start, emptied.lastIndexOf('<'));
    if (inside.replace(COMMENT, '').includes('<')) {
      piece.text = emptied;
      return;
    }
    piece.text = (inside.match(COMMENT) ?? []).join(layout.margin);
    if (!piece.text && !piece.beside) piece.above = piece.above.trimEnd();
  }
}

/**
 * Changes in `source` only what differs between `before`, which is how its content would be written afresh, and
 * `after`. Comments, layout and elements that neither of the two has all stay as they are.
 */
export function patchXml(source: string, root: XmlElement, before: XmlNode, after: XmlNode): string {
  const newline = /\r\n?|\n/.exec(source)?.[0] ?? '\n';
  const firstMargin = marginOf(source.slice(root.contentStart, root.children[0]?.start ?? root.contentStart));
  const layout = { margin: newline, step: firstMargin?.replace(/[\r\n]/g, '') || '  ' };
  return (
    source.slice(0, root.start) + new Patcher(source).element(root, before, after, layout) + source.slice(root.end)
  );
}
