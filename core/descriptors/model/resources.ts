import type { Place } from '../../errors.ts';
import type { About, Configurable, DescriptorOrigin, Import, NamedValue, Setting } from './common.ts';

export interface FileResourceSpecifier extends DescriptorOrigin {
  kind: 'fileResource';
  url: string;
  localCache?: string;
}

/** A file for each language: `prefix`, the language, then `suffix`. */
export interface FileLanguageResourceSpecifier extends DescriptorOrigin {
  kind: 'fileLanguageResource';
  prefix: string;
  suffix: string;
}

export interface ConfigurableDataResourceSpecifier extends About, Configurable, DescriptorOrigin {
  kind: 'configurableDataResource';
  url: string;
}

export interface CustomResourceSpecifier extends DescriptorOrigin {
  kind: 'customResource';
  implementation: string;
  parameters?: NamedValue[];
}

/** The client's side of a remote service. */
export interface UriSpecifier extends DescriptorOrigin {
  kind: 'uriSpecifier';
  resourceType?: 'AnalysisEngine' | 'CasConsumer';
  uri: string;
  /** `Vinci`, `VinciBinaryCAS`, `SOAP` or `SOAPwithAttachments`. */
  protocol: string;
  /** In milliseconds. */
  timeout?: number;
  parameters?: NamedValue[];
}

/** A PEAR package: its `.pear` file, or the folder in which it is installed. */
export interface PearSpecifier extends DescriptorOrigin {
  kind: 'pearSpecifier';
  path: string;
  settings?: Setting[];
  /** The older form of `settings`, whose values are all text. */
  parameters?: NamedValue[];
}

export type ResourceSpecifier =
  | FileResourceSpecifier
  | FileLanguageResourceSpecifier
  | ConfigurableDataResourceSpecifier
  | CustomResourceSpecifier
  | UriSpecifier;

export interface ExternalResource {
  name: string;
  description?: string;
  specifier: ResourceSpecifier;
  implementation?: string;
  place?: Place;
}

export interface ResourceBinding {
  /** A dependency's key, after the keys of the delegates that lead to it: `Acronyms/Table`. */
  key: string;
  resource: string;
  place?: Place;
}

export interface ResourceDependency {
  key: string;
  description?: string;
  interfaceName?: string;
  optional?: boolean;
  place?: Place;
}

export interface ResourceConfigurationContent extends About {
  imports?: Import[];
  resources?: ExternalResource[];
  bindings?: ResourceBinding[];
  place?: Place;
}

export interface ResourceConfigurationDescriptor extends ResourceConfigurationContent, DescriptorOrigin {
  kind: 'resourceConfiguration';
}

export interface DeployedService {
  name: string;
  provider?: string;
  host?: string;
  port?: string;
  /** Such as `resourceSpecifierPath` and `numInstances`. */
  parameters?: NamedValue[];
  place?: Place;
}

/** The server's side of a service: a Vinci deployment, or a WSDD file that deploys or undeploys SOAP services. */
export interface DeploymentDescriptor extends DescriptorOrigin {
  kind: 'vinciDeployment' | 'soapDeployment' | 'soapUndeployment';
  name?: string;
  services?: DeployedService[];
}
