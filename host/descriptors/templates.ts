import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import type {
  ComponentDescriptor,
  ComponentKind,
  ComponentMetadata,
  Descriptor,
} from '../../core/descriptors/model.ts';
import { descriptorToXml } from '../../core/descriptors/write.ts';
import { SpanlightError } from '../../core/errors.ts';
import { saveBytes } from '../../core/io/save.ts';
import type { Template } from '../contract/descriptors.ts';
import * as MODULES from './template-modules.ts';

/** A descriptor, and the files that it names by their paths from its folder. */
type Made = [descriptor: Descriptor, companions?: Record<string, string>];

type Recipe = [title: string, description: string, make: (name: string) => Made];

const ANNOTATION = 'uima.tcas.Annotation';
const DOCUMENT = 'uima.tcas.DocumentAnnotation';
const MENTION = {
  name: 'example.Mention',
  description: 'A stretch of text that matters.',
  supertype: ANNOTATION,
  features: [{ name: 'label', description: 'What is mentioned.', range: 'uima.cas.String' }],
};

const about = (name: string) => ({ name, description: 'Say here what it is for.', version: '1.0' });

const FINDS_MENTIONS: ComponentMetadata = {
  parameters: [{ name: 'Pattern', description: 'A regular expression.', type: 'String', mandatory: true }],
  settings: [{ name: 'Pattern', value: String.raw`\p{Lu}\p{L}+` }],
  typeSystem: { types: [MENTION] },
  capabilities: [{ outputs: [{ name: MENTION.name, allFeatures: true }] }],
};

const READS_TEXTS: ComponentMetadata = {
  parameters: [{ name: 'Texts', description: 'The documents.', type: 'String', multiValued: true, mandatory: true }],
  settings: [{ name: 'Texts', value: ['A first document.', 'A second one.'] }],
};

const component =
  (kind: ComponentKind, code: string, metadata: ComponentMetadata = {}) =>
  (name: string): Made => {
    // In an implementation name, `#` starts the name of an export.
    const module = `${name.replaceAll('#', '-')}.mjs`;
    return [{ kind, implementation: `./${module}`, ...about(name), ...metadata }, { [module]: code }];
  };

const annotator = component('analysisEngine', MODULES.ANNOTATOR, FINDS_MENTIONS);

function aggregate(name: string): ComponentDescriptor {
  const keys = ['TokensAndSentences', 'DatesAndTimes'];
  const delegates = keys.map((key) => ({ key, descriptor: { name: `spanlight.annotators.${key}` } }));
  return { kind: 'analysisEngine', ...about(name), delegates, flow: { kind: 'fixed', nodes: keys } };
}

const pipeline = (): Made => [
  {
    kind: 'cpe',
    dropCasOnException: true,
    reader: {
      descriptor: { name: 'spanlight.readers.FileSystemReader' },
      settings: [{ name: 'InputDirectory', value: 'input' }],
    },
    processors: [
      { name: 'Tokens and Sentences', descriptor: { name: 'spanlight.annotators.TokensAndSentences' } },
      {
        name: 'XMI Writer',
        descriptor: { name: 'spanlight.consumers.XmiWriter' },
        settings: [{ name: 'OutputDirectory', value: 'output' }],
      },
    ],
  },
];

const indexSpecification = (): Made => [
  {
    kind: 'indexBuildSpecification',
    items: [
      { name: 'org.apache.uima.examples.tokenizer.Token', styles: [{ name: 'Term' }] },
      { name: 'org.apache.uima.examples.tokenizer.Sentence', styles: [{ name: 'Breaking' }] },
      { name: MENTION.name, styles: [{ name: 'Annotation', mappings: [{ feature: 'label', indexName: 'label' }] }] },
    ],
  },
];

/** A descriptor that names a data file. */
const withData =
  (make: (url: string, name: string) => Descriptor) =>
  (name: string): Made => [make(`file:${encodeURIComponent(name)}.txt`, name), { [`${name}.txt`]: '' }];

const deployment =
  (kind: 'vinciDeployment' | 'soapDeployment', provider: string, extras: Record<string, string> = {}) =>
  (name: string): Made => {
    const engine = `${name}Engine.xml`;
    const values = Object.entries({ resourceSpecifierPath: engine, numInstances: '1', ...extras });
    const parameters = values.map(([name, value]) => ({ name, value }));
    return [{ kind, name, services: [{ name, provider, parameters }] }, { [engine]: descriptorToXml(aggregate(name)) }];
  };

const pear = (name: string): Made => [
  { kind: 'pearSpecifier', path: `${name}-pear` },
  {
    [`${name}-pear/metadata/install.xml`]: MODULES.PEAR_MANIFEST,
    [`${name}-pear/desc/Annotator.xml`]: descriptorToXml(annotator('Annotator')[0]),
    [`${name}-pear/desc/Annotator.mjs`]: MODULES.ANNOTATOR,
  },
];

/** The most wanted first. An id is also the name that is suggested for the file. */
const RECIPES: Record<string, Recipe> = {
  Annotator: ['Annotator', 'An analysis engine with its JavaScript module', annotator],
  Aggregate: ['Aggregate engine', 'Several engines in a fixed order', (name) => [aggregate(name)]],
  Types: [
    'Type system',
    'Kinds of annotation and their features',
    (name) => [{ kind: 'typeSystem', ...about(name), types: [MENTION] }],
  ],
  Pipeline: ['Pipeline (CPE)', 'A reader, engines and consumers', pipeline],
  IndexSpec: ['Index build specification', 'Which annotations can be searched', indexSpecification],
  Consumer: ['CAS consumer', 'Does something with the results', component('casConsumer', MODULES.CONSUMER)],
  Reader: ['Collection reader', 'Supplies documents', component('collectionReader', MODULES.READER, READS_TEXTS)],
  Initializer: ['CAS initializer', "Turns a file's bytes into a CAS", component('casInitializer', MODULES.INITIALIZER)],
  Flow: [
    'Flow controller',
    "Decides the order of an aggregate's engines",
    component('flowController', MODULES.FLOW_CONTROLLER),
  ],
  Priorities: [
    'Type priorities',
    'The order of annotations with the same span',
    (name) => [{ kind: 'typePriorities', ...about(name), lists: [{ types: [DOCUMENT, ANNOTATION] }] }],
  ],
  Indexes: [
    'CAS indexes',
    'Sorted, set and bag indexes of a CAS',
    (name) => [
      {
        kind: 'indexCollection',
        ...about(name),
        indexes: [{ label: 'ByEnd', type: ANNOTATION, kind: 'sorted', keys: [{ feature: 'end' }] }],
      },
    ],
  ],
  Results: [
    'Result specification',
    'The types that are asked of an engine',
    () => [{ kind: 'resultSpecification', results: [{ name: MENTION.name, allFeatures: true }] }],
  ],
  Resources: [
    'Resource manager configuration',
    'Shared resources and their bindings',
    withData((url, name) => ({
      kind: 'resourceConfiguration',
      ...about(name),
      resources: [{ name: 'Words', specifier: { kind: 'fileResource', url } }],
      bindings: [{ key: 'WordList', resource: 'Words' }],
    })),
  ],
  Words: ['File resource', 'One data file', withData((url) => ({ kind: 'fileResource', url }))],
  WordsByLanguage: [
    'File resource by language',
    'A data file for each language',
    (name) => [
      { kind: 'fileLanguageResource', prefix: `file:${encodeURIComponent(name)}_`, suffix: '.txt' },
      { [`${name}_en.txt`]: '' },
    ],
  ],
  Data: [
    'Configurable data resource',
    'A data file with parameters',
    withData((url, name) => ({
      kind: 'configurableDataResource',
      url,
      ...about(name),
      parameters: [{ name: 'Separator', type: 'String' }],
    })),
  ],
  Resource: [
    'Custom resource',
    'A shared object of your own class',
    (name) => [
      { kind: 'customResource', implementation: `./${name}.mjs`, parameters: [{ name: 'greeting', value: 'Hello' }] },
      { [`${name}.mjs`]: MODULES.RESOURCE },
    ],
  ],
  Client: [
    'Service client',
    'Calls a Vinci or SOAP service',
    (name) => [{ kind: 'uriSpecifier', resourceType: 'AnalysisEngine', uri: name, protocol: 'Vinci', timeout: 60_000 }],
  ],
  VinciService: ['Vinci deployment', 'Serves an engine over Vinci', deployment('vinciDeployment', 'vinci')],
  SoapService: [
    'SOAP deployment',
    'Serves an engine over SOAP',
    deployment('soapDeployment', 'java:RPC', {
      allowedMethods: 'getMetaData process',
      className: 'org.apache.uima.adapter.soap.AxisAnalysisEngineService_impl',
    }),
  ],
  Undeploy: [
    'SOAP undeployment',
    'Withdraws a SOAP service',
    (name) => [{ kind: 'soapUndeployment', services: [{ name }] }],
  ],
  Package: ['PEAR specifier', 'An installed package as a component', pear],
  EngineMetadata: [
    'Engine metadata',
    'What an engine says about itself',
    (name) => [{ kind: 'analysisEngineMetadata', ...about(name), ...FINDS_MENTIONS }],
  ],
  Metadata: [
    'Component metadata',
    'What a reader or consumer says about itself',
    (name) => [{ kind: 'processingResourceMetadata', ...about(name), ...READS_TEXTS }],
  ],
};

export function listTemplates(): Template[] {
  return Object.entries(RECIPES).map(([id, [title, description]]) => ({ id, title, description }));
}

export function createFromTemplate(id: string, file: string): string[] {
  if (!Object.hasOwn(RECIPES, id)) throw new SpanlightError('unknown-template', `there is no template "${id}".`);
  const [, , make] = RECIPES[id];
  const [descriptor, companions = {}] = make(basename(file, extname(file)));
  const created = Object.keys(companions).filter((name) => !existsSync(join(dirname(file), name)));
  for (const name of created) saveBytes(join(dirname(file), name), Buffer.from(companions[name]));
  saveBytes(file, Buffer.from(descriptorToXml(descriptor)));
  return created;
}
