import { SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';

export type PrimitiveKind = 'boolean' | 'byte' | 'short' | 'integer' | 'long' | 'float' | 'double' | 'string';

/** What a value of a type is. Everything but a primitive is a feature structure. */
export type TypeKind = PrimitiveKind | 'structure' | 'array' | 'list';

export interface Feature {
  readonly name: string;
  /** The type that introduces the feature. */
  readonly domain: Type;
  readonly range: Type;
  /** For an array or a list: the type of its elements. */
  readonly elementType?: Type;
  readonly multipleReferencesAllowed: boolean;
  readonly description?: string;
  /** @internal The feature's first cell, counted from the structure's address. */
  readonly offset: number;
  /** @internal Whether an index sorts by it. */
  isKey: boolean;
}

/** @internal How many cells a value of this kind takes. */
export function cellsOf(kind: TypeKind): number {
  return kind === 'long' || kind === 'double' ? 2 : 1;
}

export class Type {
  readonly name: string;
  /** The name without its namespace. */
  readonly shortName: string;
  readonly supertype: Type | undefined;
  readonly kind: TypeKind;
  readonly isPrimitive: boolean;
  readonly isAnnotation: boolean;
  readonly description?: string;
  /** For a subtype of String: the values that it may take. */
  readonly allowedValues?: readonly string[];
  /** For an array or a list: the type of its elements. */
  elementType?: Type;
  /** @internal Types are numbered depth first, so the subtypes of one have the codes up to `lastCode`. */
  readonly code: number;
  /** @internal */
  lastCode: number;
  /** @internal Its position by type priority. */
  rank: number;
  /** @internal The cells that a structure takes, the one for its type code included. */
  size = 1;
  /** @internal Whether it is an AnnotationBase, which belongs to one view. */
  readonly hasSofa: boolean;
  readonly #features: Feature[] = [];
  readonly #byName = new Map<string, Feature>();

  /** @internal */
  constructor(details: Pick<Type, 'name' | 'code' | 'supertype' | 'kind' | 'description' | 'allowedValues'>) {
    this.name = details.name;
    this.shortName = this.name.slice(this.name.lastIndexOf('.') + 1);
    this.supertype = details.supertype;
    this.kind = details.kind;
    this.isPrimitive = this.kind !== 'structure' && this.kind !== 'array' && this.kind !== 'list';
    this.isAnnotation = this.name === 'uima.tcas.Annotation' || this.supertype?.isAnnotation === true;
    this.hasSofa = this.name === 'uima.cas.AnnotationBase' || this.supertype?.hasSofa === true;
    this.description = details.description;
    this.allowedValues = details.allowedValues;
    this.code = details.code;
    this.lastCode = details.code;
    this.rank = details.code;
  }

  /** All features, the inherited ones first. */
  get features(): readonly Feature[] {
    return this.#features;
  }

  findFeature(name: string): Feature | undefined {
    return this.#byName.get(name);
  }

  /** Like `findFeature`, but an unknown name is an error. */
  feature(name: string): Feature {
    const feature = this.#byName.get(name);
    if (feature) return feature;
    throw new SpanlightError('unknown-feature', `the type ${this.name} has no feature "${name}".`, {
      hint: suggest(name, this.#byName.keys(), 'features'),
    });
  }

  /** Whether `other` is this type or one of its subtypes. */
  subsumes(other: Type): boolean {
    return other.code >= this.code && other.code <= this.lastCode;
  }

  toString(): string {
    return this.name;
  }

  /** @internal */
  addFeature(feature: Feature): void {
    this.#features.push(feature);
    this.#byName.set(feature.name, feature);
    this.size = feature.offset + cellsOf(feature.range.kind);
  }
}
