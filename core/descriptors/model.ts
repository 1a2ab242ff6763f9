import type {
  IndexBuildSpecification,
  IndexCollectionDescriptor,
  ResultSpecificationDescriptor,
  TypePrioritiesDescriptor,
  TypeSystemDescriptor,
} from './model/cas.ts';
import type { ComponentDescriptor, MetadataDescriptor } from './model/components.ts';
import type { CpeDescriptor } from './model/cpe.ts';
import type {
  DeploymentDescriptor,
  PearSpecifier,
  ResourceConfigurationDescriptor,
  ResourceSpecifier,
} from './model/resources.ts';

export type * from './model/cas.ts';
export type * from './model/common.ts';
export type * from './model/components.ts';
export type * from './model/cpe.ts';
export type * from './model/resolved.ts';
export type * from './model/resources.ts';

/** Any descriptor, as plain data: change it freely, clone it, or send it as JSON. */
export type Descriptor =
  | ComponentDescriptor
  | MetadataDescriptor
  | TypeSystemDescriptor
  | TypePrioritiesDescriptor
  | IndexCollectionDescriptor
  | ResourceConfigurationDescriptor
  | ResultSpecificationDescriptor
  | ResourceSpecifier
  | PearSpecifier
  | CpeDescriptor
  | IndexBuildSpecification
  | DeploymentDescriptor;

export type DescriptorKind = Descriptor['kind'];

/** The descriptors that can be of the given kinds. */
export type DescriptorOf<Kind extends DescriptorKind, Each extends Descriptor = Descriptor> = Each extends unknown
  ? [Extract<Each['kind'], Kind>] extends [never]
    ? never
    : Each
  : never;
