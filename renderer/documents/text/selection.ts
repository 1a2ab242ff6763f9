import type { Span } from '../../shared/navigation.ts';

/** The offset in the document of a place in the page. A place between rows counts as the start of the next. */
function offsetOf(view: Element, node: Node, offset: number): number | undefined {
  const upTo = document.createRange();
  let found: number | undefined;
  for (const words of view.querySelectorAll<HTMLElement>('.words')) {
    upTo.selectNodeContents(words);
    const side = upTo.comparePoint(node, offset);
    if (side < 0) return Number(words.dataset.begin);
    if (side === 0) upTo.setEnd(node, offset);
    found = Number(words.dataset.begin) + upTo.toString().length;
    if (side === 0) break;
  }
  return found;
}

/** What the user has selected with the pointer. */
export function selectedSpan(view: Element): Span | undefined {
  const selection = getSelection();
  if (!selection || selection.isCollapsed || !view.contains(selection.anchorNode)) return undefined;
  const { startContainer, startOffset, endContainer, endOffset } = selection.getRangeAt(0);
  const [begin, end] = [offsetOf(view, startContainer, startOffset), offsetOf(view, endContainer, endOffset)];
  return begin === undefined || end === undefined ? undefined : { begin, end };
}

/** The offset of the character under the pointer. */
export function offsetAt(words: HTMLElement, x: number): number | undefined {
  const character = document.createRange();
  const texts = document.createTreeWalker(words, NodeFilter.SHOW_TEXT);
  let offset = Number(words.dataset.begin);
  for (let node = texts.nextNode(); node instanceof Text; node = texts.nextNode()) {
    for (let i = 0; i < node.length; i++, offset++) {
      character.setStart(node, i);
      character.setEnd(node, i + 1);
      const { left, right } = character.getBoundingClientRect();
      if (left <= x && x < right) return offset;
    }
  }
  return undefined;
}
