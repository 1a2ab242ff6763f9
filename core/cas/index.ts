export { type Cas, createCas } from './cas.ts';
export type { CasIndex } from './cas-index.ts';
export type { CasDefinition, FeatureDeclaration, IndexDeclaration, IndexKey, TypeDeclaration } from './declarations.ts';
export {
  Annotation,
  CasArray,
  CasList,
  type FeatureInput,
  FeatureStructure,
  type FeatureValue,
} from './feature-structure.ts';
export type { SelectOptions, Span } from './selection.ts';
export type { SofaData } from './sofa.ts';
export type { CasOptions, Origin } from './store.ts';
export type { Feature, Type, TypeKind } from './type.ts';
export { TypeSystem } from './type-system.ts';
export type { TypeName, TypeRef } from './typed-names.ts';
