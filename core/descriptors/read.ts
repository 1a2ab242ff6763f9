import { type Place, type Problem, SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { error, warning } from './checks/findings.ts';
import { LIMITS } from './limits.ts';
import type { Descriptor } from './model.ts';
import { findRule, ROOTS, rootRuleOf } from './schema/roots.ts';
import { type Binding, childRules, type Fields, type Reading, type Rule } from './schema/rules.ts';
import { idOf } from './xml/match.ts';
import type { XmlElement } from './xml/parse.ts';

/** Older spellings that a text uses. Each is known by the object that it is in, and its tag. */
export type Spellings = Set<string>;

export const spellingOf = (owner: Fields, rule: Rule): string => `${idOf((owner.place ?? {}) as Place)} ${rule.tag}`;

/** Java's `trim`, which leaves no-break spaces alone. */
function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text[start] <= ' ') start++;
  while (end > start && text[end - 1] <= ' ') end--;
  return text.slice(start, end);
}

class Reader implements Reading {
  readonly problems: Problem[] = [];
  readonly spellings: Spellings = new Set();
  readonly skipped: string[] = [];
  /** The objects that lack a field which their type promises. */
  readonly incomplete = new Set<Fields>();
  private errors = 0;

  error({ place }: XmlElement, code: string, message: string, hint?: string): void {
    if (++this.errors <= LIMITS.problems) this.problems.push(error(code, message, place, hint));
  }

  private warn({ place }: XmlElement, code: string, message: string, hint?: () => string): void {
    if (this.problems.length < LIMITS.problems) this.problems.push(warning(code, message, place, hint?.()));
  }

  text(element: XmlElement): string {
    return trim(this.fullText(element));
  }

  private fullText({ texts, children }: XmlElement): string {
    return texts[0] + children.map((child, index) => this.markup(child) + texts[index + 1]).join('');
  }

  private markup(element: XmlElement): string {
    const content = this.text(element);
    if (element.name !== 'envVarRef') return `<${element.name}>${content}</${element.name}>`;
    if (Object.hasOwn(process.env, content)) return process.env[content] ?? '';
    this.warn(element, 'unset-variable', `the environment variable ${content} is not set, so it counts as empty.`);
    return '';
  }

  /** Reads the element into the object that encloses it. */
  element(element: XmlElement, rule: Rule, target: Fields): void {
    if (rule.into === undefined) {
      this.content(element, rule, target);
      return;
    }
    const own: Fields = rule.placeless ? {} : { place: element.place };
    this.content(element, rule, own);
    if (this.incomplete.has(own)) {
      this.skipped.push(...[own.name, own.key].filter((name) => typeof name === 'string'));
      if (rule.required) this.incomplete.add(target);
      return;
    }
    const value = rule.plain ? own.value : own;
    const list = target[rule.into];
    if (rule.many && Array.isArray(list)) list.push(value);
    else target[rule.into] = rule.many ? [value] : value;
  }

  private content(element: XmlElement, rule: Rule, target: Fields): void {
    for (const [key, value] of Object.entries(rule.implies ?? {})) target[key] ??= Array.isArray(value) ? [] : value;
    this.attributes(element, rule, target);
    if (rule.custom) this.take(rule.custom.read(element, this), rule, target);
    else if (rule.text) this.bind(element, `<${element.name}>`, rule.text, this.fullText(element), target);
    else this.children(element, rule, target);
  }

  private attributes(element: XmlElement, { attributes = {}, open }: Rule, target: Fields): void {
    for (const [name, binding] of Object.entries(attributes)) {
      this.bind(element, `the attribute "${name}" of <${element.name}>`, binding, element.attributes[name], target);
    }
    for (const name of open ? [] : Object.keys(element.attributes)) {
      if (Object.hasOwn(attributes, name) || name === 'xmlns' || name.includes(':')) continue;
      const hint = () => suggest(name, Object.keys(attributes), 'attributes');
      this.warn(element, 'unknown-attribute', `<${element.name}> has no attribute "${name}".`, hint);
    }
  }

  private bind(element: XmlElement, what: string, binding: Binding, raw: string | undefined, target: Fields): void {
    const text = raw === undefined || binding.blanks === 'kept' ? raw : trim(raw);
    const isMissing = text === undefined || (text === '' && !binding.blanks);
    const fields = isMissing ? undefined : binding.read(text);
    if (!isMissing && !fields)
      this.error(element, 'invalid-value', `${what} must be ${binding.expected}, not "${text}".`);
    if (isMissing && binding.required)
      this.error(element, 'missing-value', `${what} is ${text === '' ? 'empty' : 'missing'}.`);
    // `<primitive>` may come after the delegates, and must not empty their list.
    if (!Array.isArray(target[binding.key])) this.take(fields, binding, target);
  }

  private take(fields: Fields | undefined, { required }: { required?: boolean }, target: Fields): void {
    if (!fields && required) this.incomplete.add(target);
    Object.assign(target, fields);
  }

  private children(parent: XmlElement, parentRule: Rule, target: Fields): void {
    const rules = childRules(parentRule);
    const seen = new Set<string>();
    const lastOf = new Map(parent.children.map((child) => [child.name, child]));
    for (const child of parent.children) {
      const rule = findRule(rules, child.name);
      if (!rule) {
        if (!parentRule.open) this.unknown(child, parent, rules);
      } else if (!rule.many && lastOf.get(child.name) !== child) {
        this.warn(child, 'repeated-element', `<${parent.name}> has several <${child.name}>; only the last one counts.`);
      } else if (!rule.many && seen.has(rule.into ?? rule.tag)) {
        const message = `<${parent.name}> cannot have <${child.name}> as well as the element that it stands in for.`;
        this.error(child, 'conflicting-elements', message, 'Keep one of the two.');
      } else {
        if (!rules.includes(rule)) this.spellings.add(spellingOf(target, rule));
        seen.add(rule.into ?? rule.tag);
        this.element(child, rule, target);
      }
    }
    const missing = rules.filter((rule) => rule.required && !seen.has(rule.into ?? rule.tag));
    for (const field of new Set(missing.map((rule) => rule.into ?? rule.tag))) {
      const tags = missing.filter((rule) => (rule.into ?? rule.tag) === field).map((rule) => `<${rule.tag}>`);
      this.incomplete.add(target);
      this.error(parent, 'missing-element', `<${parent.name}> needs ${tags.join(' or ')}.`);
    }
    if (!parentRule.open && parent.texts.some((text) => text.trim())) {
      const text = parent.texts.join(' ').trim().slice(0, 40);
      this.warn(
        parent,
        'stray-text',
        `<${parent.name}> holds the text ${JSON.stringify(text)}, which has no meaning there.`,
      );
    }
  }

  private unknown(element: XmlElement, parent: XmlElement, rules: Rule[]): void {
    if (element.name.endsWith(':include')) {
      this.error(element, 'xinclude', 'XInclude is not supported.', 'Use <import location="…"/> instead.');
      return;
    }
    const hint = () =>
      suggest(
        element.name,
        rules.map((rule) => rule.tag),
        'elements here',
      );
    this.warn(element, 'unknown-element', `<${parent.name}> has no element <${element.name}>.`, hint);
  }
}

export interface Inspection {
  descriptor: Descriptor;
  problems: Problem[];
  /** False if the descriptor itself lacks a field that its type promises. Any part that does is left out. */
  isComplete: boolean;
  /** The names of the parts that were left out. */
  skipped: string[];
}

/** Reads as much as can be read. */
export function readXml(root: XmlElement): Inspection & { spellings: Spellings } {
  const rule = rootRuleOf(root);
  if (!rule) {
    const hint = suggest(root.name, new Set(ROOTS.map(({ tag }) => tag)), 'kinds of descriptor');
    throw new SpanlightError('not-a-descriptor', `<${root.name}> is not a kind of descriptor.`, {
      hint,
      place: root.place,
    });
  }
  const reader = new Reader();
  const fields: Fields = { place: root.place };
  reader.element(root, rule, fields);
  const { problems, spellings, skipped, incomplete } = reader;
  return {
    descriptor: fields as unknown as Descriptor,
    problems,
    isComplete: !incomplete.has(fields),
    skipped,
    spellings,
  };
}
