export { casDefinitionOf } from './cas-definition.ts';
export { loadExternalSettings } from './external-settings.ts';
export { type LoadOptions, loadDescriptor, parseDescriptor } from './load.ts';
export type {
  ComponentDescriptor,
  CpeDescriptor,
  CpeProcessor,
  Descriptor,
  Import,
  IndexBuildSpecification,
  ParameterDeclaration,
  ParameterValue,
  TypeSystemDescriptor,
} from './model.ts';
export { saveDescriptor } from './save.ts';
export { setParameter } from './settings.ts';
export { type ValidateOptions, validateDescriptor, validateFile } from './validate.ts';
export { descriptorToXml } from './write.ts';
