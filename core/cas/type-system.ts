import { expected } from '../arguments.ts';
import { type Place, SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { ANNOTATION, BUILT_IN_TYPES, DOCUMENT_ANNOTATION, TOP } from './built-in-types.ts';
import type { CasDefinition, FeatureDeclaration, IndexDeclaration, TypeDeclaration } from './declarations.ts';
import { defineIndexes, type IndexDefinition } from './index-definitions.ts';
import { conflict, mergeDeclarations, overLimit, type Report } from './merge.ts';
import { Type } from './type.ts';
import { rankTypes } from './type-order.ts';

const MOST_FEATURES = 2000;
/** Each type holds all its features, the inherited ones too. */
const MOST_FEATURES_IN_ALL = 2_000_000;

const ANNOTATION_INDEX: IndexDeclaration = {
  label: 'AnnotationIndex',
  type: ANNOTATION,
  kind: 'sorted',
  keys: [{ feature: 'begin' }, { feature: 'end', reverse: true }, { typePriority: true }],
};

const raise: Report = (error) => {
  throw error;
};

const isNamed = (declaration?: { name: string }) => typeof declaration?.name === 'string';
const isFeature = (feature: FeatureDeclaration) => isNamed(feature) && typeof feature.range === 'string';
const isType = (type: TypeDeclaration) =>
  isNamed(type) && (type.features === undefined || (Array.isArray(type.features) && type.features.every(isFeature)));

/** Plain JavaScript has no compiler to say this. */
function checkShape(definition?: CasDefinition): void {
  if (Array.isArray(definition?.types) && definition.types.every(isType)) return;
  throw new SpanlightError('wrong-value', 'types are given as { types: [{ name, features: [{ name, range }] }] }.', {
    hint: 'For those of a descriptor, give casDefinitionOf(await loadDescriptor(file)).',
  });
}

/** The types, type priorities and index definitions that CASes share. It never changes. */
export class TypeSystem {
  /** Every type, the built-in ones included, each followed by its subtypes. */
  readonly types: readonly Type[];
  /** The merged declarations, without the types that UIMA builds in (DocumentAnnotation aside). */
  readonly definition: CasDefinition;
  /** @internal */
  readonly indexes: ReadonlyMap<string, IndexDefinition>;
  /** @internal */
  readonly top: Type;
  /** @internal */
  readonly sofa: Type;
  /** @internal */
  readonly annotation: Type;
  /** @internal */
  readonly documentAnnotation: Type;
  readonly #byName = new Map<string, Type>();
  readonly #byShortName = new Map<string, Type>();

  /** Merges the declarations. */
  constructor(definition: CasDefinition);
  /** @internal Hands each fault to `onError` instead of throwing the first. */
  constructor(definition: CasDefinition, onError: Report);
  constructor(definition: CasDefinition, onError: Report = raise) {
    checkShape(definition);
    const declarations = mergeDeclarations(definition.types, onError);
    this.#createTypes(declarations);
    this.types = [...this.#byName.values()];
    this.top = this.type(TOP);
    this.sofa = this.type('uima.cas.Sofa');
    this.annotation = this.type(ANNOTATION);
    this.documentAnnotation = this.type(DOCUMENT_ANNOTATION);
    let features = 0;
    for (const type of this.types) {
      this.#addFeatures(type, declarations, onError);
      features += type.features.length;
      const { place } = declarations.get(type.name) ?? {};
      if (type.features.length > MOST_FEATURES) throw overLimit(`${type} has more than 2,000 features.`, place);
      if (features > MOST_FEATURES_IN_ALL)
        throw overLimit('the types have more than 2,000,000 features in all.', place);
    }

    const { priorities = [], indexes = [] } = definition;
    const lists = priorities.map(({ types, place }) => ({
      types: types.flatMap((name) => this.#declared(name, 'a type priority', place, onError) ?? []),
      place,
    }));
    rankTypes(this.types, lists, onError);
    const typeOf = ({ type, label, place }: IndexDeclaration) =>
      this.#declared(type, `the index "${label}"`, place, onError);
    this.indexes = defineIndexes([ANNOTATION_INDEX, ...indexes], typeOf, onError);
    const types = [...declarations.values()].filter(({ name }) => name === DOCUMENT_ANNOTATION || !isBuiltIn(name));
    this.definition = { types, priorities, indexes };
  }

  /** The type with exactly this full name. */
  find(name: string): Type | undefined {
    return this.#byName.get(name);
  }

  /** The type with this full name, or the only one with this short name. Anything else is an error. */
  type(name: string | Type): Type {
    if (name === undefined || name === null) {
      throw new SpanlightError('unknown-type', `a type or its name is needed, not ${name}.`, {
        hint: 'For annotations of every type, give "Annotation".',
      });
    }
    if (typeof name !== 'string') return this.types[name.code] === name ? name : this.type(name.name);
    return this.#byName.get(name) ?? this.#byShortName.get(name) ?? this.#findShortName(name);
  }

  #findShortName(name: string): Type {
    const all = this.types.filter((type) => type.shortName === name);
    const declared = all.filter((type) => !isBuiltIn(type.name));
    const found = declared.length > 0 ? declared : all;
    if (found.length > 1) {
      const hint = `Use the full name: ${found.join(' or ')}.`;
      throw new SpanlightError('ambiguous-type', `several types are called "${name}".`, { hint });
    }
    if (found.length === 0) {
      const hint = `${this.#suggest(name)} A component can use only the types that a descriptor of its pipeline declares.`;
      throw new SpanlightError('unknown-type', `the type "${name}" is not declared.`, { hint });
    }
    this.#byShortName.set(name, found[0]);
    return found[0];
  }

  #suggest(name: string): string {
    const names = [...this.#byName.keys()];
    return suggest(name, [...names.filter((each) => !isBuiltIn(each)), ...names.filter(isBuiltIn)], 'types');
  }

  #declared(name: string, user: string, place: Place | undefined, report: Report): Type | undefined {
    const type = this.#byName.get(name);
    if (!type) {
      const message = `${user} names the type "${name}", which is not declared.`;
      report(new SpanlightError('unknown-type', message, { place, hint: this.#suggest(name) }));
    }
    return type;
  }

  #createTypes(declarations: Map<string, TypeDeclaration>): void {
    const children = new Map<string | undefined, TypeDeclaration[]>();
    for (const declaration of declarations.values()) {
      const siblings = children.get(declaration.supertype) ?? [];
      children.set(declaration.supertype, siblings);
      siblings.push(declaration);
    }
    const createBelow = (supertype: Type | undefined) => {
      for (const { name, description, allowedValues } of children.get(supertype?.name) ?? []) {
        const kind = BUILT_IN_TYPES.get(name)?.kind ?? supertype?.kind ?? 'structure';
        const values = allowedValues?.map(({ value }) => value);
        const type = new Type({ name, code: this.#byName.size, supertype, kind, description, allowedValues: values });
        this.#byName.set(name, type);
        createBelow(type);
        type.lastCode = this.#byName.size - 1;
      }
    };
    createBelow(undefined);
    for (const { name, elementType } of BUILT_IN_TYPES.values()) {
      if (elementType) this.type(name).elementType = this.type(elementType);
    }
  }

  #addFeatures(type: Type, declarations: Map<string, TypeDeclaration>, report: Report): void {
    for (const feature of type.supertype?.features ?? []) type.addFeature(feature);
    for (const declaration of declarations.get(type.name)?.features ?? []) {
      const { name, description, place, multipleReferencesAllowed = false } = declaration;
      const range = this.#declared(declaration.range, `the feature ${type}:${name}`, place, report);
      const inherited = type.findFeature(name);
      if (range && !inherited) {
        const elementType = this.#elementType(type, range, declaration, report);
        const details = { name, range, elementType, multipleReferencesAllowed, description };
        type.addFeature({ ...details, domain: type, offset: type.size, isKey: false });
      } else if (range && inherited && inherited.range !== range) {
        const origin = declarations.get(inherited.domain.name)?.features?.find((other) => other.name === name) ?? {};
        const subject = `the feature "${name}", which ${type} inherits from ${inherited.domain}, is`;
        report(conflict(subject, [inherited.range.name, origin], [range.name, declaration]));
      }
    }
  }

  #elementType(type: Type, range: Type, { name, elementType, place }: FeatureDeclaration, report: Report) {
    if (!elementType || range.elementType !== this.top) return range.elementType;
    // UIMA never looks at a list's element type, so type systems in use have undeclared ones. Only a check reports them.
    if (range.kind === 'list' && report === raise) return this.find(elementType) ?? this.top;
    return this.#declared(elementType, `the feature ${type}:${name}`, place, report) ?? this.top;
  }
}

/** @internal */
export const TYPE_SYSTEM = expected('a TypeSystem', (value) => value instanceof TypeSystem);

function isBuiltIn(name: string): boolean {
  return BUILT_IN_TYPES.has(name);
}
