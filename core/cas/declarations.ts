import type { Place } from '../errors.ts';

/** A type as a descriptor or a component declares it: plain data. */
export interface TypeDeclaration {
  name: string;
  /** `uima.tcas.Annotation` unless given. */
  supertype?: string;
  description?: string;
  features?: FeatureDeclaration[];
  /** For a subtype of `uima.cas.String`. */
  allowedValues?: { value: string; description?: string }[];
  place?: Place;
}

export interface FeatureDeclaration {
  name: string;
  /** A type's full name, such as `uima.cas.String`. */
  range: string;
  description?: string;
  /** The type of the elements of an FSArray or an FSList. */
  elementType?: string;
  multipleReferencesAllowed?: boolean;
  place?: Place;
}

export type IndexKey = { feature: string; reverse?: boolean } | { typePriority: true };

export interface IndexDeclaration {
  label: string;
  type: string;
  kind: 'sorted' | 'set' | 'bag';
  keys?: IndexKey[];
  place?: Place;
}

/** All that shapes a CAS. A type may be declared several times; the declarations are merged. */
export interface CasDefinition {
  types: TypeDeclaration[];
  /** In each list, earlier types come first among annotations with the same span. */
  priorities?: { types: string[]; place?: Place }[];
  indexes?: IndexDeclaration[];
}
