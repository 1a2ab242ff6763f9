import { JAVA_FRAMEWORK, OWN_FRAMEWORK, operationalDefaults, PYTHON_FRAMEWORK } from '../defaults.ts';
import type { Capability, ComponentDescriptor, ComponentMetadata, SofaMapping } from '../model.ts';
import { INDEX_COLLECTION, TYPE_PRIORITIES, TYPE_SYSTEM, typesAndFeatures } from './cas.ts';
import { ABOUT, CONFIGURABLE, IMPORT } from './common.ts';
import {
  CUSTOM_SPECIFIER,
  PEAR_SPECIFIER,
  RESOURCE_CONFIGURATION,
  RESOURCE_DEPENDENCY,
  URI_SPECIFIER,
} from './resources.ts';
import {
  alsoNamed,
  type Binding,
  boolean,
  each,
  eachText,
  group,
  inline,
  one,
  REQUIRED,
  type Rule,
  type Rules,
  root,
  string,
  text,
} from './rules.ts';

const CAPABILITY: Rules<Capability> = [
  text('description', 'description'),
  group('inputs', typesAndFeatures('inputs'), { always: true, help: 'What the component needs.' }),
  group('outputs', typesAndFeatures('outputs'), { always: true, help: 'What the component produces.' }),
  group('inputSofas', [eachText('sofaName', 'inputSofas')]),
  group('outputSofas', [eachText('sofaName', 'outputSofas')]),
  group('languagesSupported', [eachText('language', 'languages')]),
  group('mimeTypesSupported', [eachText('mimeType', 'mimeTypes')]),
];

function flow(tag: string, kind: string, help: string): Rule<'flow'> {
  const children = [eachText('node', 'nodes', { help: 'The key of a delegate.' })];
  return one(tag, 'flow', { help, children, implies: { kind, nodes: [] }, when: (value) => value.kind === kind });
}

function operational<Key extends keyof ReturnType<typeof operationalDefaults>>(tag: string, key: Key, help: string) {
  return text(tag, boolean(key, { fallback: ({ kind }) => String(operationalDefaults(String(kind))[key]) }), { help });
}

const METADATA: Rules<ComponentMetadata> = [
  text('name', string('name', { fallback: '' })),
  ...ABOUT.filter((rule) => rule.tag !== 'name'),
  ...CONFIGURABLE,
  group('flowConstraints', [
    flow('fixedFlow', 'fixed', 'Calls the delegates in this order.'),
    flow('capabilityLanguageFlow', 'capabilityLanguage', 'Skips the delegates that add nothing for the language.'),
  ]),
  one('typeSystemDescription', 'typeSystem', { children: TYPE_SYSTEM }),
  one('typePriorities', 'typePriorities', { children: TYPE_PRIORITIES }),
  alsoNamed(one('fsIndexCollection', 'indexCollection', { children: INDEX_COLLECTION }), 'fsIndexes'),
  group('capabilities', [each('capability', 'capabilities', { children: CAPABILITY })], { always: true }),
  group(
    'operationalProperties',
    [
      operational('modifiesCas', 'modifiesCas', 'Whether the component changes the CAS.'),
      operational('multipleDeploymentAllowed', 'multipleDeploymentAllowed', 'Whether each thread may have its own.'),
      operational('outputsNewCASes', 'outputsNewCases', 'Whether the component is a CAS multiplier.'),
    ],
    // Once this element is there, Apache UIMA takes what it leaves out for false.
    { implies: { modifiesCas: false, multipleDeploymentAllowed: false, outputsNewCases: false } },
  ),
];

const FRAMEWORK = text(
  'frameworkImplementation',
  { ...string('framework', { fallback: OWN_FRAMEWORK }), choices: [OWN_FRAMEWORK, JAVA_FRAMEWORK, PYTHON_FRAMEWORK] },
  { help: 'What the component is written for.' },
);

const implementation = (tag: string) =>
  text(tag, 'implementation', {
    help: 'A module such as ./rooms.mjs, a package, a built-in component or a Java class.',
  });

/** Apache UIMA reads either tag in any component. */
const metadata = (tag: string, otherTag: string) => alsoNamed(group(tag, METADATA, { always: true }), otherTag);

const RESOURCES: Rules<ComponentDescriptor> = [
  group('externalResourceDependencies', [
    each('externalResourceDependency', 'resourceDependencies', {
      help: 'A resource that the component asks for by its key.',
      children: RESOURCE_DEPENDENCY,
    }),
  ]),
  one('resourceManagerConfiguration', 'resourceConfiguration', { children: RESOURCE_CONFIGURATION }),
];

const SIMPLE_COMPONENT: Rules<ComponentDescriptor> = [
  FRAMEWORK,
  implementation('implementationName'),
  metadata('processingResourceMetaData', 'analysisEngineMetaData'),
  ...RESOURCES,
];

const simple = (kind: string) => root(`${kind}Description`, kind, { children: SIMPLE_COMPONENT });
const CAS_CONSUMER = simple('casConsumer');
const COLLECTION_READER = simple('collectionReader');
const FLOW_CONTROLLER = simple('flowController');

const IS_PRIMITIVE = boolean('primitive');

const PRIMITIVE: Binding<'delegates'> = {
  ...IS_PRIMITIVE,
  key: 'delegates',
  read: (flag) => IS_PRIMITIVE.read(flag) && (flag.toLowerCase() === 'true' ? {} : { delegates: [] }),
  write: ({ delegates }) => String(delegates === undefined),
};

const SOFA_MAPPING: Rules<SofaMapping> = [
  text('componentKey', string('component', REQUIRED)),
  text('componentSofaName', 'componentSofa', { help: 'Left out for a delegate that knows only the default view.' }),
  text('aggregateSofaName', string('aggregateSofa', REQUIRED)),
];

const importOrInline = (roots: Rule[]): Rule[] =>
  [one('import', 'descriptor', IMPORT), ...inline('descriptor', roots)].map((rule) => ({ ...rule, required: true }));

let delegateRules: Rule[] | undefined;

function delegate(): Rule[] {
  delegateRules ??= importOrInline([
    ENGINE,
    CAS_CONSUMER,
    COLLECTION_READER,
    URI_SPECIFIER,
    PEAR_SPECIFIER,
    CUSTOM_SPECIFIER,
  ]);
  return delegateRules;
}

const ENGINE_CONTENT: Rules<ComponentDescriptor> = [
  FRAMEWORK,
  text('primitive', PRIMITIVE, { help: 'False for an aggregate of other engines.' }),
  alsoNamed(implementation('annotatorImplementationName'), 'implementationName'),
  group(
    'delegateAnalysisEngineSpecifiers',
    [each('delegateAnalysisEngine', 'delegates', { attributes: { key: string('key', REQUIRED) }, children: delegate })],
    { always: ({ delegates }) => delegates !== undefined },
  ),
  one('flowController', 'flowController', {
    help: 'The component that decides which delegate comes next.',
    attributes: { key: string('key') },
    children: importOrInline([FLOW_CONTROLLER]),
  }),
  metadata('analysisEngineMetaData', 'processingResourceMetaData'),
  ...RESOURCES,
  group('sofaMappings', [each('sofaMapping', 'sofaMappings', { children: SOFA_MAPPING })]),
];

const ENGINE: Rule = alsoNamed(
  root('analysisEngineDescription', 'analysisEngine', { children: ENGINE_CONTENT }),
  'taeDescription',
);

export const COMPONENTS: Rule[] = [
  ENGINE,
  CAS_CONSUMER,
  COLLECTION_READER,
  simple('casInitializer'),
  FLOW_CONTROLLER,
  root('analysisEngineMetaData', 'analysisEngineMetadata', { children: METADATA }),
  root('processingResourceMetaData', 'processingResourceMetadata', { children: METADATA }),
];
