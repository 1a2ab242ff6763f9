import { checkArgument, OBJECT } from '../arguments.ts';
import type { CasDefinition } from '../cas/declarations.ts';
import { type Place, SpanlightError } from '../errors.ts';
import type { Descriptor } from './model.ts';
import { readXml, type Spellings, spellingOf } from './read.ts';
import { namespacesOf, ROOTS } from './schema/roots.ts';
import { type Binding, childRules, type Fields, type Rule } from './schema/rules.ts';
import { typeSettings } from './settings.ts';
import { idOf } from './xml/match.ts';
import { parseXml } from './xml/parse.ts';
import { patchXml } from './xml/patch.ts';
import { printDocument, type XmlNode } from './xml/print.ts';

/** `given` is false for a node that holds nothing but defaults. */
interface Written extends XmlNode {
  given: boolean;
}

const textOf = (binding: Binding, source: Fields) => binding.write(source) ?? binding.fallback?.(source);

class Writer {
  private readonly spellings: Spellings;
  private readonly file?: string;

  constructor(spellings: Spellings = new Set(), file?: string) {
    this.spellings = spellings;
    this.file = file;
  }

  root(descriptor: Descriptor): XmlNode {
    const source: Fields = { ...descriptor };
    const rule = ROOTS.find((candidate) => candidate.when?.(source));
    if (!rule) throw new SpanlightError('not-a-descriptor', `"${descriptor.kind}" is not a kind of descriptor.`);
    return this.node(rule, source);
  }

  private node(rule: Rule, fields: Fields): Written {
    const source = typeSettings(fields);
    if (rule.custom) return { name: rule.tag, children: rule.custom.write(source), given: true };
    const attributes: Record<string, string> = {};
    const defaulted: string[] = [];
    for (const [name, binding] of Object.entries(rule.attributes ?? {})) {
      const value = textOf(binding, source);
      if (value === undefined) continue;
      attributes[name] = value;
      if (binding.write(source) === undefined) defaulted.push(name);
    }
    const children = this.children(childRules(rule), source);
    const given =
      Object.keys(attributes).length > defaulted.length ||
      rule.text?.write(source) !== undefined ||
      children.some((child) => child.given);
    return { name: rule.tag, attributes, defaulted, children, text: rule.text && textOf(rule.text, source), given };
  }

  private children(standard: Rule[], source: Fields): Written[] {
    const isUsed = (variant: Rule) => this.spellings.has(spellingOf(source, variant));
    const rules = standard.map((rule) => rule.variants?.find(isUsed) ?? rule);
    return rules.flatMap((rule) => {
      if (rule.into === undefined) {
        const node = this.node(rule, source);
        const isNeeded = typeof rule.always === 'function' ? rule.always(source) : rule.always;
        return node.given || node.text !== undefined || isNeeded ? [node] : [];
      }
      const alternatives = rules.filter((other) => other.into === rule.into);
      return alternatives[0] === rule ? this.field(alternatives, source[rule.into]) : [];
    });
  }

  private field(rules: Rule[], value: unknown): Written[] {
    const [{ many, plain, into, always }] = rules;
    const values: unknown[] = many ? ((value ?? []) as unknown[]) : [value ?? (always ? {} : undefined)];
    return values.flatMap((item) => {
      if (item === undefined) return [];
      const source = (plain ? { value: item } : item) as Fields;
      const place = source.place as Place | undefined;
      const rule = rules.find((candidate) => candidate.when?.(source) ?? true);
      if (!rule) {
        const hint = 'saveDescriptor writes each inline descriptor that needs it to a file of its own.';
        throw new SpanlightError('cannot-be-inline', `this ${into} cannot be written inside its parent.`, {
          place,
          hint,
        });
      }
      const id = place && place.file === this.file ? idOf(place) : undefined;
      return [{ ...this.node(rule, source), given: true, ...(many && { list: into, id }) }];
    });
  }
}

/** The descriptor as XML. For one that was read from a text, all that has not been changed stays as it was there. */
export function descriptorToXml(descriptor: Descriptor): string {
  checkArgument('the descriptor', descriptor, OBJECT);
  const { source, place } = descriptor;
  if (source !== undefined) {
    const root = parseXml(source, place?.file);
    const original = readXml(root);
    if (original.descriptor.kind === descriptor.kind) {
      const writer = new Writer(original.spellings, place?.file);
      return patchXml(source, root, writer.root(original.descriptor), writer.root(descriptor));
    }
  }
  const root = new Writer().root(descriptor);
  return printDocument({ ...root, attributes: { ...root.attributes, ...namespacesOf(descriptor.kind) } });
}

/** A type system descriptor for the types. Give it a merged definition, such as a TypeSystem's own. */
export function typeSystemToXml({ types }: CasDefinition): string {
  return descriptorToXml({ kind: 'typeSystem', types });
}
