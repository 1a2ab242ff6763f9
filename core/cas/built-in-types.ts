import type { FeatureDeclaration, TypeDeclaration } from './declarations.ts';
import type { TypeKind } from './type.ts';

export const TOP = 'uima.cas.TOP';
export const STRING = 'uima.cas.String';
export const ANNOTATION = 'uima.tcas.Annotation';
export const DOCUMENT_ANNOTATION = 'uima.tcas.DocumentAnnotation';
export const INITIAL_VIEW = '_InitialView';
export const UNSPECIFIED_LANGUAGE = 'x-unspecified';

// Cells, counted from a structure's address. They follow from the order of the features below.
export const SOFA = 1;
export const BEGIN = 2;
export const END = 3;
export const LANGUAGE = 4;
export const HEAD = 1;
export const TAIL = 2;
export const SOFA_NUM = 1;
export const SOFA_ID = 2;
export const SOFA_MIME_TYPE = 3;
export const SOFA_ARRAY = 4;
export const SOFA_STRING = 5;
export const SOFA_URI = 6;

export interface BuiltInType extends TypeDeclaration {
  kind: TypeKind;
  elementType?: string;
  /** Whether users may declare subtypes. */
  extensible?: boolean;
}

const PRIMITIVES = ['Boolean', 'Byte', 'Short', 'Integer', 'Long', 'Float', 'Double', 'String'] as const;

const cas = (name: string) => `uima.cas.${name}`;
const elementsOf = (prefix: string) => (prefix === 'FS' ? TOP : cas(prefix));
const feature = (name: string, range: string): FeatureDeclaration => ({ name, range });
const shared = (name: string, range: string): FeatureDeclaration => ({ name, range, multipleReferencesAllowed: true });

function listTypes(prefix: string): BuiltInType[] {
  const name = cas(`${prefix}List`);
  const elementType = elementsOf(prefix);
  const features = [(prefix === 'FS' ? shared : feature)('head', elementType), shared('tail', name)];
  return [
    { name, supertype: cas('ListBase'), kind: 'list', elementType },
    { name: cas(`Empty${prefix}List`), supertype: name, kind: 'list', elementType },
    { name: cas(`NonEmpty${prefix}List`), supertype: name, kind: 'list', elementType, features },
  ];
}

const TYPES: BuiltInType[] = [
  { name: TOP, kind: 'structure', extensible: true },
  ...PRIMITIVES.map((name) => ({
    name: cas(name),
    supertype: TOP,
    kind: name.toLowerCase() as TypeKind,
    extensible: name === 'String',
  })),
  { name: cas('ArrayBase'), supertype: TOP, kind: 'structure' },
  ...['FS', ...PRIMITIVES].map(
    (prefix): BuiltInType => ({
      name: cas(`${prefix}Array`),
      supertype: cas('ArrayBase'),
      kind: 'array',
      elementType: elementsOf(prefix),
    }),
  ),
  { name: cas('ListBase'), supertype: TOP, kind: 'structure' },
  ...['FS', 'Float', 'Integer', 'String'].flatMap(listTypes),
  {
    name: cas('Sofa'),
    supertype: TOP,
    kind: 'structure',
    features: [
      feature('sofaNum', cas('Integer')),
      feature('sofaID', STRING),
      feature('mimeType', STRING),
      shared('sofaArray', TOP),
      feature('sofaString', STRING),
      feature('sofaURI', STRING),
    ],
  },
  {
    name: cas('AnnotationBase'),
    supertype: TOP,
    kind: 'structure',
    extensible: true,
    features: [feature('sofa', cas('Sofa'))],
  },
  {
    name: ANNOTATION,
    supertype: cas('AnnotationBase'),
    kind: 'structure',
    extensible: true,
    features: [feature('begin', cas('Integer')), feature('end', cas('Integer'))],
  },
  {
    name: DOCUMENT_ANNOTATION,
    supertype: ANNOTATION,
    kind: 'structure',
    extensible: true,
    features: [feature('language', STRING)],
  },
];

export const BUILT_IN_TYPES: ReadonlyMap<string, BuiltInType> = new Map(TYPES.map((type) => [type.name, type]));
