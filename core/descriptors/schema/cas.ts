import { ANNOTATION, STRING } from '../../cas/built-in-types.ts';
import type { FeatureDeclaration, IndexDeclaration, TypeDeclaration } from '../../cas/declarations.ts';
import type {
  IndexBuildItem,
  IndexCollectionContent,
  IndexStyle,
  TypePrioritiesContent,
  TypeSystemContent,
} from '../model.ts';
import { ABOUT, IMPORTS, NAMED_VALUE } from './common.ts';
import {
  type Binding,
  boolean,
  each,
  eachText,
  type Fields,
  group,
  one,
  oneOf,
  REQUIRED,
  type Rule,
  type Rules,
  root,
  string,
  text,
} from './rules.ts';

const FEATURE: Rules<FeatureDeclaration> = [
  text('name', string('name', REQUIRED)),
  text('description', 'description'),
  text('rangeTypeName', string('range', REQUIRED), { help: 'The type of the values, such as uima.cas.String.' }),
  text('elementType', 'elementType', { help: 'The type of the elements of an FSArray or an FSList.' }),
  text('multipleReferencesAllowed', boolean('multipleReferencesAllowed'), {
    help: 'Whether the array or list may be shared with other features.',
  }),
];

const usualSupertype = ({ allowedValues }: Fields) =>
  Array.isArray(allowedValues) && allowedValues.length > 0 ? STRING : ANNOTATION;

const TYPE: Rules<TypeDeclaration> = [
  text('name', string('name', REQUIRED)),
  text('description', 'description'),
  text('supertypeName', string('supertype', { required: true, fallback: usualSupertype }), {
    help: 'The type whose features this one inherits, often uima.tcas.Annotation.',
  }),
  group('features', [each('featureDescription', 'features', { help: 'Declares a feature.', children: FEATURE })]),
  group(
    'allowedValues',
    [
      each('value', 'allowedValues', {
        placeless: true,
        children: [
          text('string', string('value', { required: true, blanks: 'kept' })),
          text('description', 'description'),
        ],
      }),
    ],
    { help: 'The values that a subtype of uima.cas.String may have.' },
  ),
];

export const TYPE_SYSTEM: Rules<TypeSystemContent> = [
  ...ABOUT,
  IMPORTS,
  group('types', [each('typeDescription', 'types', { help: 'Declares a type.', children: TYPE })]),
];

const PRIORITY_LIST = each('priorityList', 'lists', {
  help: 'Among annotations with the same span, those of an earlier type come first.',
  children: [eachText('type', 'types')],
  implies: { types: [] },
});

export const TYPE_PRIORITIES: Rules<TypePrioritiesContent> = [
  ...ABOUT,
  IMPORTS,
  { ...PRIORITY_LIST, variants: [group('priorityLists', [PRIORITY_LIST])] },
];

const DIRECTIONS = oneOf('comparator', ['standard', 'reverse']);

const COMPARATOR: Binding = {
  ...DIRECTIONS,
  read: (direction) => DIRECTIONS.read(direction) && { reverse: direction.toLowerCase() === 'reverse' },
  write: ({ feature, reverse }) => (feature === undefined ? undefined : reverse ? 'reverse' : 'standard'),
};

const INDEX: Rules<IndexDeclaration> = [
  text('label', string('label', REQUIRED)),
  text('typeName', string('type', REQUIRED)),
  text('kind', oneOf('kind', ['sorted', 'set', 'bag'])),
  group('keys', [
    each('fsIndexKey', 'keys', {
      placeless: true,
      children: [
        text('featureName', 'feature'),
        text('comparator', COMPARATOR),
        { tag: 'typePriority', implies: { typePriority: true }, always: (key) => key.typePriority === true },
      ],
    }),
  ]),
];

const INDEXES = each('fsIndexDescription', 'indexes', {
  help: 'Declares an index.',
  children: INDEX,
  implies: { kind: 'sorted' },
});

export const INDEX_COLLECTION: Rules<IndexCollectionContent> = [
  ...ABOUT,
  IMPORTS,
  group('fsIndexes', [INDEXES], { variants: [INDEXES] }),
];

const isFeature = ({ name }: Fields) => String(name).includes(':');

export function typesAndFeatures<Key extends string>(into: Key): Rule<Key>[] {
  const name = string('name', REQUIRED);
  const attributes = { allAnnotatorFeatures: boolean('allFeatures') };
  return [
    each('type', into, { text: name, attributes, when: (item) => !isFeature(item) }),
    each('feature', into, { text: name, when: isFeature, help: 'A feature, as Type:feature.' }),
  ];
}

export const RESULT_SPECIFICATION = root('resultSpecification', 'resultSpecification', {
  children: typesAndFeatures('results'),
});

const STYLE: Rules<IndexStyle> = [
  each('attribute', 'attributes', {
    help: 'lemma for a Term; fixedName or nameFeature for an Annotation.',
    attributes: NAMED_VALUE,
  }),
  group('attributeMappings', [
    each('mapping', 'mappings', {
      help: 'Makes a feature searchable, as an attribute of the tag.',
      children: [text('feature', string('feature', REQUIRED)), text('indexName', string('indexName', REQUIRED))],
    }),
  ]),
];

const BUILD_ITEM: Rules<IndexBuildItem> = [
  text('name', string('name', REQUIRED), { help: 'A type, or a namespace followed by .*' }),
  group(
    'indexRule',
    [
      each('style', 'styles', {
        help: 'Term: a word. Breaking: a boundary that phrases do not cross. Annotation: a tag.',
        attributes: { name: { ...string('name', REQUIRED), choices: ['Term', 'Breaking', 'Annotation'] } },
        children: STYLE,
      }),
    ],
    { always: true },
  ),
  one('filter', 'filter', {
    help: 'Limits the rule to some annotations, as in: building = "Yorktown".',
    attributes: { syntax: { ...string('syntax', REQUIRED), choices: ['FeatureValue'] } },
    text: string('expression', REQUIRED),
  }),
];

export const INDEX_BUILD_SPECIFICATION = root('indexBuildSpecification', 'indexBuildSpecification', {
  children: [
    each('indexBuildItem', 'items', { help: 'How to index the annotations of a type.', children: BUILD_ITEM }),
  ],
});
