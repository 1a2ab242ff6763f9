// Small pieces of XML, from which the tests put descriptors together.

export const tag = (name, ...content) => `<${name}>${content.join('')}</${name.split(' ')[0]}>`;

export const parameter = (name, type = 'String', more = '') =>
  tag('configurationParameter', tag('name', name), tag('type', type), more);

export const setting = (name, value) => tag('nameValuePair', tag('name', name), tag('value', value));

export const type = (name, supertype = 'uima.tcas.Annotation', features = {}) =>
  tag(
    'typeDescription',
    tag('name', name),
    tag('supertypeName', supertype),
    tag(
      'features',
      ...Object.entries(features).map(([key, range]) =>
        tag('featureDescription', tag('name', key), tag('rangeTypeName', range)),
      ),
    ),
  );

export const typeSystem = (types = [], imports = []) =>
  tag('typeSystemDescription', tag('imports', ...imports.map((each) => `<import ${each}/>`)), tag('types', ...types));

export const capability = (...content) => tag('capabilities', tag('capability', ...content));

const FRAMEWORK = tag('frameworkImplementation', 'org.apache.uima.java');

export const engine = (name, metadata = '', after = '') =>
  tag(
    'analysisEngineDescription',
    FRAMEWORK,
    tag('primitive', 'true'),
    tag('annotatorImplementationName', `acme.${name}`),
    tag('analysisEngineMetaData', tag('name', name), metadata),
    after,
  );

/** Its delegates are the files `KEY.xml`. */
export const aggregate = (keys, metadata = '', after = '') =>
  tag(
    'analysisEngineDescription',
    FRAMEWORK,
    tag('primitive', 'false'),
    tag(
      'delegateAnalysisEngineSpecifiers',
      ...keys.map((key) => tag(`delegateAnalysisEngine key="${key}"`, `<import location="${key}.xml"/>`)),
    ),
    tag('analysisEngineMetaData', tag('name', 'All'), metadata),
    after,
  );

export const READER = tag(
  'collectionReaderDescription',
  FRAMEWORK,
  tag('implementationName', 'acme.Reader'),
  tag('processingResourceMetaData', tag('name', 'Reader')),
);

export const processor = (name, content = '', deployment = 'integrated') =>
  tag(
    `casProcessor deployment="${deployment}" name="${name}"`,
    tag('descriptor', `<import location="${name}.xml"/>`),
    content,
  );

/** Its reader is the file `Reader.xml`. */
export const cpe = (processors, after = '') =>
  tag(
    'cpeDescription',
    tag('collectionReader', tag('collectionIterator', tag('descriptor', '<import location="Reader.xml"/>'))),
    tag('casProcessors casPoolSize="3" processingUnitThreadCount="2"', ...processors),
    after,
  );

/** A descriptor's content, without what says where it came from. */
export const content = (descriptor) =>
  JSON.parse(
    JSON.stringify(descriptor, (key, value) =>
      ['place', 'source', 'byteOrderMark'].includes(key) || (key === 'file' && value === descriptor.file)
        ? undefined
        : value,
    ),
  );
