import type { Place } from '../../errors.ts';
import type { XmlElement } from './parse.ts';
import type { XmlNode } from './print.ts';

export const idOf = (place: Place): string => `${place.line}:${place.column}`;

/** Early CPE descriptors write `<string_p>` for `<string>`. */
export const plainName = (element: XmlElement): string => element.name.replace(/_p$/, '');

const contents = new WeakMap<XmlNode, string>();

/** Equal for two nodes that are written alike. */
export function contentOf(node: XmlNode): string {
  const known = contents.get(node);
  if (known !== undefined) return known;
  const own = JSON.stringify([node.name, node.attributes ?? {}, node.defaulted ?? [], node.text ?? '']);
  const content = `${own}(${(node.children ?? []).map(contentOf).join()})`;
  contents.set(node, content);
  return content;
}

function labelOf({ attributes, children }: XmlNode): string | undefined {
  return attributes?.name ?? attributes?.key ?? children?.find((child) => child.name === 'name')?.text;
}

/** Ways to recognise a node after a change, the surest first. */
const IDENTITIES: ((node: XmlNode) => string | undefined)[] = [
  (node) => node.id && node.id + contentOf(node),
  (node) => node.id,
  contentOf,
  labelOf,
  (node) => (node.list && node.id ? undefined : ''),
];

function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string | undefined): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === undefined) continue;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return groups;
}

/** For each of the nodes `after` that is not new: the one of `before` that it was. */
export function matchVersions(before: XmlNode[], after: XmlNode[]): Map<XmlNode, XmlNode> {
  const earlier = new Map<XmlNode, XmlNode>();
  const free = new Set(before);
  for (const identity of IDENTITIES) {
    const keyOf = (node: XmlNode) => (identity(node) === undefined ? undefined : `${node.name} ${identity(node)}`);
    const candidates = groupBy(free, keyOf);
    for (const node of after) {
      const match = earlier.has(node) ? undefined : candidates.get(keyOf(node) ?? '')?.shift();
      if (!match) continue;
      earlier.set(node, match);
      free.delete(match);
    }
  }
  return earlier;
}

/** For each node that the text spells out: the element that it was read from. A default has none. */
export function matchElements(nodes: XmlNode[], elements: XmlElement[]): Map<XmlNode, XmlElement> {
  const byName = groupBy(elements, plainName);
  const byId = new Map(elements.map((element) => [idOf(element.place), element]));
  const matches = new Map<XmlNode, XmlElement>();
  // From the end, because the last one counts where a text repeats an element that it should have once.
  for (const node of nodes.toReversed()) {
    const element = node.id ? byId.get(node.id) : byName.get(node.name)?.pop();
    if (element) matches.set(node, element);
  }
  return matches;
}
