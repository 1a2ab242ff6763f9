import type { IndexDeclaration, TypeDeclaration } from '../../cas/declarations.ts';
import type { Place } from '../../errors.ts';
import type { About, DescriptorOrigin, Import } from './common.ts';

export interface TypeSystemContent extends About {
  imports?: Import[];
  types?: TypeDeclaration[];
  place?: Place;
}

export interface TypePrioritiesContent extends About {
  imports?: Import[];
  lists?: { types: string[]; place?: Place }[];
  place?: Place;
}

export interface IndexCollectionContent extends About {
  imports?: Import[];
  indexes?: IndexDeclaration[];
  place?: Place;
}

export interface TypeSystemDescriptor extends TypeSystemContent, DescriptorOrigin {
  kind: 'typeSystem';
}

export interface TypePrioritiesDescriptor extends TypePrioritiesContent, DescriptorOrigin {
  kind: 'typePriorities';
}

export interface IndexCollectionDescriptor extends IndexCollectionContent, DescriptorOrigin {
  kind: 'indexCollection';
}

/** A type (`acme.Room`) or a feature (`acme.Room:building`). */
export interface TypeOrFeature {
  name: string;
  /** For a type: all of its features too. */
  allFeatures?: boolean;
  place?: Place;
}

export interface ResultSpecificationDescriptor extends DescriptorOrigin {
  kind: 'resultSpecification';
  results?: TypeOrFeature[];
}

export interface IndexStyle {
  /** `Term`, `Breaking` or `Annotation`. */
  name: string;
  /** `lemma` for a Term; `fixedName` or `nameFeature` for an Annotation. */
  attributes?: { name: string; value: string; place?: Place }[];
  mappings?: { feature: string; indexName: string; place?: Place }[];
  place?: Place;
}

export interface IndexBuildItem {
  /** A type's full name, or a namespace followed by `.*`. */
  name: string;
  styles?: IndexStyle[];
  /** With the syntax `FeatureValue`: an expression such as `building = "Yorktown"`. */
  filter?: { syntax: string; expression: string; place?: Place };
  place?: Place;
}

export interface IndexBuildSpecification extends DescriptorOrigin {
  kind: 'indexBuildSpecification';
  items?: IndexBuildItem[];
}
