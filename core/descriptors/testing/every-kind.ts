// A descriptor of each kind with all of its fields, as a reader gives them back.

const about = { name: 'Rooms & <halls>', description: 'Line one\nline two', version: '1.0', vendor: 'Acme' };
const declared = (name, type, more = {}) => ({ name, type, multiValued: false, mandatory: false, ...more });

const configurable = {
  parameters: [
    declared('Ratio', 'Float', { description: 'A share', externalOverrideName: 'acme.ratio', mandatory: true }),
  ],
  commonParameters: [declared('Words', 'String', { multiValued: true })],
  groups: [{ names: ['en', 'de'], parameters: [declared('Strict', 'Boolean'), declared('Limit', 'Integer')] }],
  defaultGroup: 'en',
  searchStrategy: 'language_fallback',
  settings: [{ name: 'Ratio', value: 1, type: 'Float' }],
  groupSettings: [
    { group: 'de', settings: [{ name: 'Strict', value: false, type: 'Boolean' }] },
    {
      group: 'en',
      settings: [
        { name: 'Words', value: ['a', 'b"c'], type: 'String' },
        { name: 'Limit', value: -3, type: 'Integer' },
      ],
    },
  ],
};

const typeSystem = {
  imports: [{ location: 'a b/Types.xml' }, { name: 'acme.Types' }],
  types: [
    {
      name: 'acme.Room',
      description: 'A room',
      supertype: 'uima.tcas.Annotation',
      features: [
        {
          name: 'doors',
          description: 'All',
          range: 'uima.cas.FSArray',
          elementType: 'acme.Room',
          multipleReferencesAllowed: true,
        },
      ],
    },
    { name: 'acme.Wing', supertype: 'uima.cas.String', allowedValues: [{ value: 'east', description: 'Sunny' }] },
  ],
};
const typePriorities = { imports: [{ name: 'acme.Order' }], lists: [{ types: ['acme.Room', 'acme.Hall'] }] };
const indexCollection = {
  imports: [{ name: 'acme.Indexes' }],
  indexes: [
    {
      label: 'Rooms',
      type: 'acme.Room',
      kind: 'set',
      keys: [{ feature: 'end', reverse: true }, { typePriority: true }],
    },
  ],
};

const parameters = [{ name: 'VNS_HOST', value: 'localhost' }];
const service = {
  kind: 'uriSpecifier',
  resourceType: 'AnalysisEngine',
  uri: 'acme.Rooms',
  protocol: 'Vinci',
  timeout: 500,
  parameters,
};
const specifiers = [
  { kind: 'fileResource', url: 'file:acme/words.txt', localCache: 'cache' },
  { kind: 'fileLanguageResource', prefix: 'file:acme/words_', suffix: '.txt' },
  { kind: 'configurableDataResource', url: 'file:acme/data', ...about, ...configurable },
  { kind: 'customResource', implementation: 'acme.Table', parameters },
  service,
];
const resourceConfiguration = {
  imports: [{ name: 'acme.Resources' }],
  resources: specifiers.map((specifier) => ({
    name: specifier.kind,
    description: 'Words',
    specifier,
    implementation: 'acme.Words',
  })),
  bindings: [{ key: 'Words', resource: 'fileResource' }],
};

const results = [{ name: 'acme.Room', allFeatures: true }, { name: 'acme.Room:doors' }, { name: 'acme.Hall' }];
const operational = { modifiesCas: true, multipleDeploymentAllowed: false, outputsNewCases: true };
const metadata = {
  ...about,
  ...configurable,
  ...operational,
  typeSystem,
  typePriorities,
  indexCollection,
  capabilities: [
    {
      inputs: results,
      outputs: results,
      inputSofas: ['in'],
      outputSofas: ['out'],
      languages: ['en'],
      mimeTypes: ['text/plain'],
    },
  ],
};

const framework = 'org.apache.uima.java';
const component = (kind) => ({
  kind,
  framework,
  implementation: 'acme.Rooms',
  ...metadata,
  resourceDependencies: [{ key: 'Words', description: 'Words', interfaceName: 'acme.Words', optional: true }],
  resourceConfiguration,
});

const settings = [{ name: 'Limit', value: [1, 2], type: 'Integer' }];
const deployment = {
  name: 'Rooms',
  services: [{ name: 'acme.Rooms', provider: 'vinci', host: 'localhost', port: '9001', parameters }],
};

export const EVERY_KIND = [
  ...['analysisEngine', 'casConsumer', 'collectionReader', 'casInitializer', 'flowController'].map(component),
  {
    kind: 'analysisEngine',
    framework,
    name: 'All',
    delegates: [
      { key: 'Imported', descriptor: { location: 'Rooms.xml' } },
      { key: 'Inline', descriptor: component('analysisEngine') },
      { key: 'Remote', descriptor: service },
    ],
    flowController: { key: 'Flow', descriptor: component('flowController') },
    flow: { kind: 'capabilityLanguage', nodes: ['Inline', 'Imported'] },
    parameters: [declared('Ratio', 'Float', { overrides: ['Inline/Ratio'] })],
    sofaMappings: [{ component: 'Inline', componentSofa: 'in', aggregateSofa: 'text' }],
  },
  { kind: 'analysisEngineMetadata', ...metadata },
  { kind: 'processingResourceMetadata', ...metadata },
  { kind: 'typeSystem', ...about, ...typeSystem },
  { kind: 'typePriorities', ...about, ...typePriorities },
  { kind: 'indexCollection', ...about, ...indexCollection },
  { kind: 'resourceConfiguration', ...about, ...resourceConfiguration },
  { kind: 'resultSpecification', results: [{ name: 'acme.Hall', allFeatures: true }, { name: 'acme.Room:doors' }] },
  ...specifiers,
  { kind: 'pearSpecifier', path: 'packages/rooms', parameters },
  {
    kind: 'indexBuildSpecification',
    items: [
      {
        name: 'acme.*',
        styles: [
          {
            name: 'Annotation',
            attributes: [{ name: 'fixedName', value: 'Room' }],
            mappings: [{ feature: 'wing', indexName: 'w' }],
          },
        ],
        filter: { syntax: 'FeatureValue', expression: 'floor < 3' },
      },
    ],
  },
  ...['vinciDeployment', 'soapDeployment', 'soapUndeployment'].map((kind) => ({ kind, ...deployment })),
  {
    kind: 'cpe',
    reader: { descriptor: { location: 'Reader.xml' }, settings, sofaMappings: [{ cpeSofa: 'text' }] },
    initializer: { descriptor: { href: 'Initializer.xml' } },
    processors: [
      {
        name: 'Rooms',
        deployment: 'local',
        descriptor: { name: 'acme.Rooms' },
        settings,
        sofaMappings: [{ cpeSofa: 'text', componentSofa: 'in' }],
        command: { executable: 'java', dir: '.', env: [{ key: 'A', value: 'b' }], args: ['-x', 'y'] },
        deploymentParameters: [{ name: 'service-access', value: 'exclusive', type: 'string' }],
        filter: 'where acme.Room',
        errorHandling: {
          maxErrors: 3,
          errorSampleSize: 10,
          onMaxErrors: 'disable',
          maxRestarts: 2,
          onMaxRestarts: 'continue',
          waitBetweenRetries: 5,
          timeout: 700,
        },
        batchSize: 20,
      },
    ],
    casPoolSize: 4,
    threads: 2,
    dropCasOnException: true,
    inputQueueSize: 5,
    outputQueueSize: 6,
    numToProcess: 7,
    startAt: '2',
    deployAs: 'single-threaded',
    checkpoint: { file: 'run.checkpoint', time: 3000, batch: 2 },
    timer: 'acme.Timer',
    outputQueue: { queueClass: 'acme.Queue', dequeueTimeout: 9 },
    resourceConfiguration: { href: 'Resources.xml' },
  },
];
