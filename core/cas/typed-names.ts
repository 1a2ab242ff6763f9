import type { CasArray, CasList, FeatureInput, FeatureStructure } from './feature-structure.ts';
import type { Type } from './type.ts';

declare const structure: unique symbol;

/** A type's name that tells the compiler what its structures look like. `spanlight types` generates them. */
export type TypeName<T extends FeatureStructure> = string & { readonly [structure]: T };

/** A type, by its full name, by a short name that only one type has, or as the object. */
export type TypeRef = string | Type;

/** The structures that a reference stands for: what a generated name says, or else `Otherwise`. */
export type StructureOf<Ref, Otherwise> = Ref extends TypeName<infer T> ? T : Otherwise;

type InputFor<Value> = Value extends CasArray<infer Element> | CasList<infer Element>
  ? Value | Iterable<Element>
  : Value extends bigint
    ? bigint | number
    : Value;

type NotAFeature = keyof FeatureStructure | 'coveredText' | 'viewName';

/** A generated interface lists here the features that cannot be properties, such as one called `type`. */
type HiddenFeatures<T> = T extends { readonly $hidden?: infer Hidden } ? Hidden : unknown;

type Inputs<T> = { [Name in keyof T]?: InputFor<T[Name]> };

/** The features that a new structure can be given. */
export type FeaturesOf<Ref> =
  Ref extends TypeName<infer T>
    ? Inputs<Omit<T, NotAFeature | '$hidden'> & HiddenFeatures<T>>
    : Record<string, FeatureInput | undefined>;
