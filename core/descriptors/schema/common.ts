import type {
  About,
  Configurable,
  Import,
  NamedValue,
  ParameterDeclaration,
  ParameterType,
  ParameterValue,
  Setting,
  SingleValue,
} from '../model.ts';
import { describeType, inferType, itemsOf, PARAMETER_TYPES, parseValue } from '../values.ts';
import { plainName } from '../xml/match.ts';
import type { XmlElement } from '../xml/parse.ts';
import type { XmlNode } from '../xml/print.ts';
import {
  alsoNamed,
  type Binding,
  boolean,
  each,
  eachText,
  type Fields,
  group,
  oneOf,
  REQUIRED,
  type Reading,
  type Rule,
  type Rules,
  string,
  text,
} from './rules.ts';

export const ABOUT: Rules<About> = [
  text('name', 'name'),
  text('description', 'description'),
  text('version', 'version'),
  text('vendor', 'vendor'),
];

export const IMPORT = {
  help: 'Another descriptor: by a location relative to this one, or by a dotted name on the data path.',
  attributes: { location: string('location'), name: string('name') },
  when: (value: Fields) => value.kind === undefined && value.href === undefined,
};

export const IMPORTS: Rule<'imports'> = group('imports', [each('import', 'imports', IMPORT)]);

export const NAMED_VALUE: Record<keyof Omit<NamedValue, 'place'>, Binding> = {
  name: string('name', REQUIRED),
  value: string('value', { required: true, blanks: 'kept' }),
};

export const isImport = (reference: { kind?: string }): reference is Import => reference.kind === undefined;

const tagOf = (type: ParameterType) => type.toLowerCase();
const VALUE_TAGS = PARAMETER_TYPES.map(tagOf);

function readSingle(element: XmlElement, reading: Reading): { value: SingleValue; type: ParameterType } | undefined {
  const type = PARAMETER_TYPES.find((candidate) => tagOf(candidate) === plainName(element).toLowerCase());
  const content = reading.text(element);
  const value = type && parseValue(content, type);
  if (type && value !== undefined) return { value, type };
  if (type) reading.error(element, 'invalid-value', `"${content}" is not ${describeType(type)}.`);
  else
    reading.error(
      element,
      'invalid-value',
      `<${element.name}> is not a kind of value.`,
      `Use ${VALUE_TAGS.join(', ')}.`,
    );
  return undefined;
}

function readValue(parent: XmlElement, reading: Reading): Fields | undefined {
  const [element, surplus] = parent.children;
  if (!element || surplus) {
    const hint = 'Give one, such as <string>text</string>, or put several in an <array>.';
    reading.error(surplus ?? parent, 'invalid-value', '<value> must hold exactly one element.', hint);
    return undefined;
  }
  if (plainName(element) !== 'array') return readSingle(element, reading);
  const items = element.children.flatMap((child) => readSingle(child, reading) ?? []);
  const type = items.at(0)?.type;
  if (items.some((item) => item.type !== type)) {
    reading.error(element, 'invalid-value', 'the values of an array must all have the same type.');
    return undefined;
  }
  return { value: items.map((item) => item.value), ...(type && { type }) };
}

function writeValue(source: Fields): XmlNode[] {
  const value = source.value as ParameterValue;
  const name = tagOf((source.type as ParameterType | undefined) ?? inferType(value));
  const nodes = itemsOf(value).map((item) => ({ name, text: String(item) }));
  return Array.isArray(value)
    ? [{ name: 'array', children: nodes.map((node) => ({ ...node, list: 'value' })) }]
    : nodes;
}

const SINGLE_VALUES = VALUE_TAGS.map((tag) => text(tag, tag === 'boolean' ? boolean('value') : 'value'));

const SETTING: Rules<Setting> = [
  text('name', string('name', REQUIRED)),
  {
    tag: 'value',
    required: true,
    children: [
      ...SINGLE_VALUES,
      group(
        'array',
        SINGLE_VALUES.map((rule) => ({ ...rule, many: true })),
      ),
    ],
    custom: { read: readValue, write: writeValue },
  },
];

export const SETTINGS = each('nameValuePair', 'settings', { help: 'The value of one parameter.', children: SETTING });

const DECLARATION: Rules<ParameterDeclaration> = [
  text('name', string('name', REQUIRED)),
  text('externalOverrideName', 'externalOverrideName', { help: 'The external setting that wins over the value here.' }),
  text('description', 'description'),
  text('type', oneOf('type', PARAMETER_TYPES, REQUIRED)),
  text('multiValued', boolean('multiValued', { fallback: false }), { help: 'Whether the value is an array.' }),
  text('mandatory', boolean('mandatory', { fallback: false }), { help: 'Whether the parameter must have a value.' }),
  group('overrides', [alsoNamed(eachText('parameter', 'overrides'), 'param')], {
    help: 'The parameters of delegates that this one sets, each as Key/Parameter.',
  }),
];

const declarations = <Key extends string>(into: Key) =>
  each('configurationParameter', into, { help: 'Declares a parameter.', children: DECLARATION });

const GROUP_NAMES: Binding = {
  key: 'names',
  required: true,
  read: (names) => ({ names: names.split(/\s+/) }),
  write: ({ names }) => (Array.isArray(names) ? names.join(' ') : undefined),
};

export const ALL_SETTINGS: Rule<'settings' | 'groupSettings'> = group('configurationParameterSettings', [
  SETTINGS,
  each('settingsForGroup', 'groupSettings', { attributes: { name: string('group', REQUIRED) }, children: [SETTINGS] }),
]);

export const CONFIGURABLE: Rules<Configurable> = [
  group(
    'configurationParameters',
    [
      declarations('parameters'),
      group('commonParameters', [declarations('commonParameters')], { help: 'The parameters of every group.' }),
      each('configurationGroup', 'groups', {
        help: 'Parameters that have a value of their own under each of the names, often languages.',
        attributes: { names: GROUP_NAMES },
        children: [declarations('parameters')],
      }),
    ],
    {
      attributes: {
        defaultGroup: string('defaultGroup'),
        searchStrategy: oneOf('searchStrategy', ['none', 'default_fallback', 'language_fallback']),
      },
    },
  ),
  ALL_SETTINGS,
];
