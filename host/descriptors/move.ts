import { rebase } from '../../core/descriptors/rebase.ts';
import { nameForImport } from '../bundled.ts';
import { attributeOf, type Element, outlineOf, type Text, textOf } from './outline.ts';
import { ruleOf } from './rules.ts';

const REFERENCES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '"': '&quot;', "'": '&apos;' };

/** An element's texts, each under the name of the field that it is read into. */
function fieldsOf(element: Element): [key: string, value: Text][] {
  const { attributes = {}, text } = ruleOf(element) ?? {};
  const bound = Object.entries(attributes).map(([name, { key }]) => [key, attributeOf(element, name)] as const);
  return [...bound, [text?.key, element.value] as const].flatMap(([key, value]) =>
    key && value ? [[key, value]] : [],
  );
}

/** The changes that make an import of a bundled descriptor one by name. */
function byName(element: Element, from: string, to: string): Text[] | undefined {
  const location = element.attributes.find(({ name }) => element.name === 'import' && name.text === 'location');
  const name = location?.value && nameForImport(location.value.text, from, to);
  if (!location?.value || !name) return undefined;
  return [
    { ...location.name, text: 'name' },
    { ...location.value, text: name },
  ];
}

/**
 * The text of a descriptor in `from`, with its relative paths leading to the same files from `to`. It works on the
 * outline, so that all else stays as it is typed, even in a text that is not well-formed.
 */
export function movedText(text: string, from: string, to: string): string {
  const changes = outlineOf(text, from).elements.flatMap((element) => {
    const renamed = byName(element, from, to);
    if (renamed) return renamed;
    const framework = textOf(element.parent, 'frameworkImplementation');
    const name = attributeOf(element, 'name')?.text;
    return fieldsOf(element).flatMap(([key, value]) => {
      // Without a place, an absolute path would count as newly added, and be made relative.
      const fields = { name, framework, place: {}, [key]: value.text };
      rebase(fields, from, to);
      return fields[key] === value.text ? [] : { ...value, text: String(fields[key]) };
    });
  });
  return changes
    .sort((a, b) => b.begin - a.begin)
    .reduce(
      (moved, change) =>
        moved.slice(0, change.begin) +
        change.text.replace(/[&<"']/g, (sign) => REFERENCES[sign]) +
        moved.slice(change.end),
      text,
    );
}
