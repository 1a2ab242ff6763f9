import { formatPlace, type Problem } from '../../errors.ts';
import type { Descriptor } from '../model.ts';
import { parseXml, type XmlElement } from '../xml/parse.ts';

const NAMES_A_CULPRIT =
  /^(?:unknown-(?!element|attribute)|invalid-(?:override|index-key|name)|module-not-found|out-of-range|wrong-parameter-type)/;

const elementsIn = (element: XmlElement): XmlElement[] => [element, ...element.children.flatMap(elementsIn)];

function culpritIn(element: XmlElement, { code, message }: Problem): XmlElement | undefined {
  if (code === 'wrong-parameter-type') return element.children.find(({ name }) => name === 'value')?.children[0];
  const quoted = Array.from(message.matchAll(/"([^"]+)"/g), (match) => match[1]);
  if (code === 'out-of-range') {
    return elementsIn(element).find(({ name, attributes }) => name === quoted[0] || quoted[0] in attributes);
  }
  const isQuoted = (text: string) => [text, ...text.split('/')].some((part) => quoted.includes(part));
  return elementsIn(element).findLast(({ name, texts }) => name !== 'description' && isQuoted(texts[0].trim()));
}

/**
 * A descriptor has places for its objects only, such as a flow or a feature. This moves each problem from there to
 * the element inside that holds the name which its message quotes.
 */
export function sharpenPlaces(problems: Problem[], descriptors: Descriptor[]): Problem[] {
  const isVague = ({ code }: Problem) => NAMES_A_CULPRIT.test(code);
  const files = new Set(problems.filter(isVague).map(({ place }) => place?.file));
  const elements = descriptors.flatMap(({ source, place }) =>
    source !== undefined && files.has(place?.file) ? elementsIn(parseXml(source, place?.file)) : [],
  );
  const elementAt = new Map(elements.map((element) => [formatPlace(element.place), element]));
  return problems.map((problem) => {
    const element = isVague(problem) ? elementAt.get(formatPlace(problem.place)) : undefined;
    const culprit = element && culpritIn(element, problem);
    return culprit ? { ...problem, place: culprit.place } : problem;
  });
}
