import type { Place } from '../../errors.ts';
import type { IndexCollectionContent, TypeOrFeature, TypePrioritiesContent, TypeSystemContent } from './cas.ts';
import type { About, Configurable, DescriptorOrigin, Import } from './common.ts';
import type {
  CustomResourceSpecifier,
  PearSpecifier,
  ResourceConfigurationContent,
  ResourceDependency,
  UriSpecifier,
} from './resources.ts';

export type ComponentKind = 'analysisEngine' | 'casConsumer' | 'collectionReader' | 'casInitializer' | 'flowController';

export interface Capability {
  description?: string;
  inputs?: TypeOrFeature[];
  outputs?: TypeOrFeature[];
  inputSofas?: string[];
  outputSofas?: string[];
  languages?: string[];
  mimeTypes?: string[];
  place?: Place;
}

export interface Flow {
  kind: 'fixed' | 'capabilityLanguage';
  /** The delegates' keys, in order. */
  nodes: string[];
  place?: Place;
}

export interface SofaMapping {
  /** The delegate's key. */
  component: string;
  /** Left out for a delegate that knows only the default view. */
  componentSofa?: string;
  aggregateSofa: string;
  place?: Place;
}

/** What can stand where a component is needed: an import, or a descriptor inline. */
export type ComponentReference = Import | ComponentDescriptor | UriSpecifier | PearSpecifier | CustomResourceSpecifier;

export interface Delegate {
  key: string;
  descriptor: ComponentReference;
  place?: Place;
}

/** What a component says about itself. A service sends this to its clients. */
export interface ComponentMetadata extends About, Configurable {
  flow?: Flow;
  typeSystem?: TypeSystemContent;
  typePriorities?: TypePrioritiesContent;
  indexCollection?: IndexCollectionContent;
  capabilities?: Capability[];
  modifiesCas?: boolean;
  multipleDeploymentAllowed?: boolean;
  outputsNewCases?: boolean;
}

/** An analysis engine, a consumer, a reader, an initializer or a flow controller. */
export interface ComponentDescriptor extends ComponentMetadata, DescriptorOrigin {
  kind: ComponentKind;
  /** `spanlight.js` unless given. Apache UIMA's descriptors say `org.apache.uima.java`. */
  framework?: string;
  /** A module, the name of a built-in component or a Java class. An aggregate has none. */
  implementation?: string;
  /** Present, even if empty, in an aggregate engine and only there. */
  delegates?: Delegate[];
  flowController?: { key?: string; descriptor: Import | ComponentDescriptor; place?: Place };
  sofaMappings?: SofaMapping[];
  resourceDependencies?: ResourceDependency[];
  resourceConfiguration?: ResourceConfigurationContent;
}

/** An `<analysisEngineMetaData>` or `<processingResourceMetaData>` on its own. */
export interface MetadataDescriptor extends ComponentMetadata, DescriptorOrigin {
  kind: 'analysisEngineMetadata' | 'processingResourceMetadata';
}
