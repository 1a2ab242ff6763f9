import type { DescriptorKind } from '../model.ts';
import type { XmlElement } from '../xml/parse.ts';
import {
  INDEX_BUILD_SPECIFICATION,
  INDEX_COLLECTION,
  RESULT_SPECIFICATION,
  TYPE_PRIORITIES,
  TYPE_SYSTEM,
} from './cas.ts';
import { COMPONENTS } from './components.ts';
import { CPE } from './cpe.ts';
import {
  PEAR_SPECIFIER,
  RESOURCE_CONFIGURATION,
  RESOURCE_SPECIFIERS,
  SOAP_DEPLOYMENT,
  SOAP_UNDEPLOYMENT,
  VINCI_DEPLOYMENT,
  WSDD_NAMESPACE,
} from './resources.ts';
import { alsoNamed, type Rule, root } from './rules.ts';

/** The rule for each kind of descriptor. */
export const ROOTS: Rule[] = [
  ...COMPONENTS,
  root('typeSystemDescription', 'typeSystem', { children: TYPE_SYSTEM }),
  root('typePriorities', 'typePriorities', { children: TYPE_PRIORITIES }),
  alsoNamed(root('fsIndexCollection', 'indexCollection', { children: INDEX_COLLECTION }), 'fsIndexes'),
  root('resourceManagerConfiguration', 'resourceConfiguration', { children: RESOURCE_CONFIGURATION }),
  RESULT_SPECIFICATION,
  ...RESOURCE_SPECIFIERS,
  PEAR_SPECIFIER,
  CPE,
  INDEX_BUILD_SPECIFICATION,
  VINCI_DEPLOYMENT,
  SOAP_DEPLOYMENT,
  SOAP_UNDEPLOYMENT,
];

/** Each kind in words, to complete "this is …". */
export const KIND_NAMES: Record<DescriptorKind, string> = {
  analysisEngine: 'an analysis engine',
  casConsumer: 'a CAS consumer',
  collectionReader: 'a collection reader',
  casInitializer: 'a CAS initializer',
  flowController: 'a flow controller',
  analysisEngineMetadata: "an engine's metadata",
  processingResourceMetadata: "a component's metadata",
  typeSystem: 'a type system',
  typePriorities: 'a list of type priorities',
  indexCollection: 'an index collection',
  resourceConfiguration: 'a resource manager configuration',
  resultSpecification: 'a result specification',
  fileResource: 'a file resource',
  fileLanguageResource: 'a file resource for each language',
  configurableDataResource: 'a configurable data resource',
  customResource: 'a custom resource',
  uriSpecifier: 'a service client (uriSpecifier)',
  pearSpecifier: 'a PEAR specifier',
  cpe: 'a CPE',
  indexBuildSpecification: 'an index build specification',
  vinciDeployment: 'a Vinci deployment',
  soapDeployment: 'a SOAP deployment',
  soapUndeployment: 'a SOAP undeployment',
};

export function findRule(rules: Rule[], tag: string): Rule | undefined {
  for (const rule of rules) {
    const found = rule.tag === tag ? rule : rule.variants?.find((variant) => variant.tag === tag);
    if (found) return found;
  }
  return undefined;
}

export function rootRuleOf({ name, attributes, children }: XmlElement): Rule | undefined {
  const isWsdd =
    attributes.xmlns === WSDD_NAMESPACE || children.some((child) => child.attributes.provider?.startsWith('java:'));
  return name === 'deployment' && isWsdd ? SOAP_DEPLOYMENT : findRule(ROOTS, name);
}

export function namespacesOf(kind: DescriptorKind): Record<string, string> {
  if (kind.startsWith('soap')) return { xmlns: WSDD_NAMESPACE, 'xmlns:java': `${WSDD_NAMESPACE}providers/java` };
  const hasNone = kind === 'vinciDeployment' || kind === 'indexBuildSpecification' || kind === 'resultSpecification';
  return hasNone ? {} : { xmlns: 'http://uima.apache.org/resourceSpecifier' };
}
