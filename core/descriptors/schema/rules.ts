import type { XmlElement } from '../xml/parse.ts';
import type { XmlNode } from '../xml/print.ts';
import { GENERAL_HELP } from './help.ts';

/** A part of a descriptor, as the code that works for every kind sees it. */
export type Fields = Record<string, unknown>;

/** How one text, an attribute's or an element's, maps to the descriptor. */
export interface Binding<Key = string> {
  key: Key;
  /** The fields that the text gives, or undefined if it is not valid. */
  read(text: string): Fields | undefined;
  write(source: Fields): string | undefined;
  /** Written for a missing value, where the element is written at all. */
  fallback?(source: Fields): string | undefined;
  /** Completes "it must be …". */
  expected?: string;
  choices?: readonly string[];
  required?: boolean;
  /** An empty text counts as a missing one, and a text is trimmed, unless this says otherwise. */
  blanks?: 'allowed' | 'kept';
}

/** How an element maps to the descriptor. Reading, writing, checking and completion all follow these rules. */
export interface Rule<Key = string> {
  tag: string;
  /** One sentence for an editor to show. */
  help?: string;
  attributes?: Record<string, Binding>;
  text?: Binding;
  /** A function where rules refer to each other in a circle. */
  children?: Rule[] | (() => Rule[]);
  /** The field that holds this element's own object. Without it, the content belongs to the enclosing object. */
  into?: Key;
  many?: boolean;
  /** The list holds texts, which the binding knows as `value`, rather than objects. */
  plain?: boolean;
  /** Its object gets no `place`. */
  placeless?: boolean;
  /** The fields that the element stands for by being there. */
  implies?: Fields;
  /** Among rules for the same field: whether this one writes the given value. */
  when?(value: Fields): boolean;
  /** Written even if it is empty, because Apache UIMA needs it. */
  always?: boolean | ((source: Fields) => boolean);
  required?: boolean;
  /** Older spellings. They are read, and written only where the text already uses them. */
  variants?: Rule[];
  /** Anything may be inside. What the rules do not cover is kept and not reported. */
  open?: boolean;
  /** For content that no table can describe. `children` then serves completion only. */
  custom?: {
    read(element: XmlElement, reading: Reading): Fields | undefined;
    write(source: Fields): XmlNode[];
  };
}

export interface Reading {
  /** The element's text, with its references to environment variables filled in. */
  text(element: XmlElement): string;
  error(element: XmlElement, code: string, message: string, hint?: string): void;
}

/** The rules for the fields of `Model`. */
export type Rules<Model> = Rule<keyof Model & string>[];

export const childRules = ({ children = [] }: Rule): Rule[] => (Array.isArray(children) ? children : children());

interface Options {
  required?: boolean;
  fallback?: string | number | boolean | ((source: Fields) => string | undefined);
  blanks?: Binding['blanks'];
}

function bind<Key extends string>(key: Key, parse: (text: string) => unknown, options: Options): Binding<Key> {
  const { fallback, ...rest } = options;
  return {
    key,
    read: (text) => (parse(text) === undefined ? undefined : { [key]: parse(text) }),
    write: (source) => (source[key] === undefined || source[key] === null ? undefined : String(source[key])),
    fallback: typeof fallback === 'function' ? fallback : () => fallback?.toString(),
    ...rest,
  };
}

export const REQUIRED = { required: true };

export const string = <Key extends string>(key: Key, options: Options = {}) => bind(key, (text) => text, options);

export function integer<Key extends string>(key: Key, options: Options = {}): Binding<Key> {
  const parse = (text: string) => (/^[+-]?\d{1,15}$/.test(text) ? Number(text) : undefined);
  return { ...bind(key, parse, options), expected: 'a whole number' };
}

export function oneOf<Key extends string>(key: Key, values: readonly unknown[], options: Options = {}): Binding<Key> {
  const parse = (text: string) => values.find((value) => String(value).toLowerCase() === text.toLowerCase());
  const choices = values.map(String);
  return { ...bind(key, parse, options), choices, expected: `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` };
}

export const boolean = <Key extends string>(key: Key, options: Options = {}) => oneOf(key, [true, false], options);

type Extras = Partial<Omit<Rule, 'tag' | 'into'>>;

/** `<tag>text</tag>`. A key stands for a binding to an optional string. */
export function text<Key extends string>(tag: string, binding: Key | Binding<Key>, extras: Extras = {}): Rule<Key> {
  const bound = typeof binding === 'string' ? string(binding) : binding;
  return { tag, help: GENERAL_HELP[tag], text: bound, required: bound.required, ...extras };
}

/** An element that only gathers others. */
export function group<Key extends string>(tag: string, children: Rule<Key>[], extras: Extras = {}): Rule<Key> {
  return { tag, help: GENERAL_HELP[tag], children, ...extras };
}

/** An element with an object of its own. */
export function one<Key extends string>(tag: string, into: Key, extras: Extras): Rule<Key> {
  return { tag, help: GENERAL_HELP[tag], into, ...extras };
}

/** An element for each object of a list. */
export function each<Key extends string>(tag: string, into: Key, extras: Extras): Rule<Key> {
  return { tag, help: GENERAL_HELP[tag], into, many: true, ...extras };
}

/** An element for each text of a list. */
export function eachText<Key extends string>(tag: string, into: Key, extras: Extras = {}): Rule<Key> {
  return each(tag, into, { plain: true, text: string('value', { blanks: 'allowed' }), ...extras });
}

/** A whole descriptor of one kind. */
export function root(tag: string, kind: string, extras: Extras): Rule<never> {
  return { tag, implies: { kind }, when: (value) => value.kind === kind, ...extras };
}

/** The same rule under another tag, as a variant. */
export function alsoNamed<Key extends string>(rule: Rule<Key>, tag: string): Rule<Key> {
  return { ...rule, variants: [{ ...rule, tag }] };
}

/** Whole descriptors, as the value of a field. */
export function inline<Key extends string>(into: Key, roots: Rule[]): Rule<Key>[] {
  return roots.map((rule) => ({ ...rule, into, variants: rule.variants && inline(into, rule.variants) }));
}
