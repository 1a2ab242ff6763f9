import { PROTOCOLS } from '../defaults.ts';
import type {
  ExternalResource,
  PearSpecifier,
  ResourceConfigurationContent,
  ResourceDependency,
  UriSpecifier,
} from '../model.ts';
import { ABOUT, CONFIGURABLE, IMPORT, IMPORTS, NAMED_VALUE, SETTINGS } from './common.ts';
import { boolean, each, group, inline, integer, oneOf, REQUIRED, type Rules, root, string, text } from './rules.ts';

const PARAMETER = each('parameter', 'parameters', { attributes: NAMED_VALUE });
const PARAMETERS = group('parameters', [PARAMETER]);

const URI: Rules<UriSpecifier> = [
  text('resourceType', oneOf('resourceType', ['AnalysisEngine', 'CasConsumer'])),
  text('uri', string('uri', REQUIRED), { help: 'The name of a Vinci service, or the address of a SOAP service.' }),
  text('protocol', { ...string('protocol', REQUIRED), choices: PROTOCOLS }),
  text('timeout', integer('timeout'), { help: 'In milliseconds.' }),
  PARAMETERS,
];

const PEAR: Rules<PearSpecifier> = [
  text('pearPath', string('path', REQUIRED), {
    help: 'A .pear file, or the folder in which the package is installed.',
  }),
  group('pearParameters', [SETTINGS]),
  PARAMETERS,
];

export const URI_SPECIFIER = root('uriSpecifier', 'uriSpecifier', { help: 'A remote service.', children: URI });
export const PEAR_SPECIFIER = root('pearSpecifier', 'pearSpecifier', { children: PEAR });
export const CUSTOM_SPECIFIER = root('customResourceSpecifier', 'customResource', {
  children: [text('resourceClassName', string('implementation', REQUIRED)), PARAMETERS],
});

export const RESOURCE_SPECIFIERS = [
  root('fileResourceSpecifier', 'fileResource', {
    children: [
      text('fileUrl', string('url', REQUIRED), { help: 'Looked for on the data path and beside this descriptor.' }),
      text('localCache', 'localCache'),
    ],
  }),
  root('fileLanguageResourceSpecifier', 'fileLanguageResource', {
    help: 'A file for each language: the prefix, the language, then the suffix.',
    children: [
      text('fileUrlPrefix', string('prefix', REQUIRED)),
      text('fileUrlSuffix', string('suffix', { required: true, blanks: 'allowed' })),
    ],
  }),
  root('configurableDataResourceSpecifier', 'configurableDataResource', {
    children: [
      text('url', string('url', { required: true, blanks: 'allowed' })),
      group('resourceMetaData', [...ABOUT, ...CONFIGURABLE], { always: true }),
    ],
  }),
  CUSTOM_SPECIFIER,
  URI_SPECIFIER,
];

const DESCRIPTION = text('description', string('description', { fallback: '' }));

const RESOURCE: Rules<ExternalResource> = [
  text('name', string('name', REQUIRED)),
  DESCRIPTION,
  ...inline('specifier', RESOURCE_SPECIFIERS).map((rule) => ({ ...rule, required: true })),
  text('implementationName', 'implementation'),
];

export const RESOURCE_CONFIGURATION: Rules<ResourceConfigurationContent> = [
  ...ABOUT,
  { ...IMPORTS, variants: [each('import', 'imports', IMPORT)] },
  group('externalResources', [each('externalResource', 'resources', { children: RESOURCE })]),
  group('externalResourceBindings', [
    each('externalResourceBinding', 'bindings', {
      help: "Gives a resource to the dependency with this key. A delegate's dependency is Key/Dependency.",
      children: [text('key', string('key', REQUIRED)), text('resourceName', string('resource', REQUIRED))],
    }),
  ]),
];

export const RESOURCE_DEPENDENCY: Rules<ResourceDependency> = [
  text('key', string('key', REQUIRED)),
  DESCRIPTION,
  text('interfaceName', 'interfaceName'),
  text('optional', boolean('optional')),
];

export const WSDD_NAMESPACE = 'http://xml.apache.org/axis/wsdd/';

const SERVICES = each('service', 'services', {
  attributes: {
    name: string('name', REQUIRED),
    provider: string('provider'),
    host: string('host'),
    port: string('port'),
  },
  children: [PARAMETER],
});
const VINCI = { attributes: { name: string('name') }, children: [SERVICES] };
const WSDD = { ...VINCI, open: true, children: [{ ...SERVICES, open: true }] };

export const VINCI_DEPLOYMENT = root('deployment', 'vinciDeployment', VINCI);
export const SOAP_DEPLOYMENT = root('deployment', 'soapDeployment', WSDD);
export const SOAP_UNDEPLOYMENT = root('undeployment', 'soapUndeployment', WSDD);
