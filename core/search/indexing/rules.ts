// What an Index Build Specification means for the types of one type system.
import type { Type } from '../../cas/type.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import { warning } from '../../descriptors/checks/findings.ts';
import { checkIndexItems, styleAttribute } from '../../descriptors/index-rules.ts';
import type { IndexBuildItem } from '../../descriptors/model.ts';
import { fromProblem, type Place, type Problem, SpanlightError } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import { NAME_CHARACTER } from '../query/parse.ts';
import { type DeclaredTag, mergeTags } from '../storage/manifest.ts';
import { defaultSpecification } from './default-specification.ts';
import { type Filter, parseFilter, type ValueReader, valueReader } from './features.ts';

export interface TermRule {
  filter?: Filter;
  lemma?: ValueReader;
}

export interface TagRule {
  filter?: Filter;
  /** With `nameFeature`, this is for the annotations where it has no value. */
  name: string;
  nameFeature?: ValueReader;
  attributes: [name: string, read: ValueReader][];
}

/** All that applies to the annotations of exactly one type. */
export interface TypeRules {
  terms: TermRule[];
  breaks: { filter?: Filter }[];
  tags: TagRule[];
}

export type Warn = (problem: Problem) => void;

const NOT_IN_NAME = new RegExp(`^\\.|(?:(?!${NAME_CHARACTER}).)+`, 'gsu');

/** A name as a query can spell it. */
export function tagName(name: string): string {
  return name.trim().normalize().replace(NOT_IN_NAME, '_');
}

/** Finds the faults that need no type system. */
export function checkSpecification(items: IndexBuildItem[], warn: Warn): void {
  for (const problem of checkIndexItems(items)) {
    if (problem.severity === 'error') throw fromProblem(problem);
    warn(problem);
  }
}

const isWildcard = ({ name }: IndexBuildItem) => name === '*' || name.endsWith('.*');

function namedTypes(item: IndexBuildItem, typeSystem: TypeSystem): Type[] {
  const exact = typeSystem.find(item.name);
  const fits = ({ name, shortName }: Type) =>
    isWildcard(item) ? name.startsWith(item.name.slice(0, -1)) : shortName === item.name;
  return (exact ? [exact] : typeSystem.types.filter(fits)).filter((type) => type.isAnnotation);
}

export class Rules {
  /** By type code. */
  readonly byType: (TypeRules | undefined)[];
  readonly declared: DeclaredTag[];
  readonly #typeSystem: TypeSystem;
  readonly #tags: DeclaredTag[] = [];
  /** By type code. With the default specification most types have a rule, which says all that a supertype's could. */
  readonly #hasOwnTag: boolean[] = [];

  constructor(typeSystem: TypeSystem, specification: IndexBuildItem[] | undefined, warn: Warn) {
    this.#typeSystem = typeSystem;
    this.byType = typeSystem.types.map(() => undefined);
    const items = specification ?? defaultSpecification(typeSystem);
    for (const { name, styles } of specification ? [] : items) {
      this.#hasOwnTag[typeSystem.type(name).code] = styles?.some((style) => style.name === 'Annotation') === true;
    }
    for (const item of items) {
      const types = namedTypes(item, typeSystem);
      for (const type of types) this.#apply(item, type);
      if (types.length === 0) this.#declareAbsent(item, warn);
    }
    if (!specification) this.#rulesOf(typeSystem.annotation).tags.push({ name: 'Annotation', attributes: [] });
    this.declared = mergeTags(this.#tags);
  }

  #rulesOf(type: Type): TypeRules {
    const rules = this.byType[type.code] ?? { terms: [], breaks: [], tags: [] };
    this.byType[type.code] = rules;
    return rules;
  }

  #declareAbsent(item: IndexBuildItem, warn: Warn): void {
    const names = this.#typeSystem.types.filter((type) => type.isAnnotation).map((type) => type.name);
    const message = `"${item.name}" names no annotation type of these documents, so its rule indexes nothing.`;
    warn(warning('unknown-type', message, item.place, suggest(item.name, names, 'annotation types')));
    for (const style of item.styles?.filter(({ name }) => name === 'Annotation') ?? []) {
      const name =
        styleAttribute(style, 'fixedName')?.value ?? (isWildcard(item) ? undefined : item.name.split('.').at(-1));
      const attributes = style.mappings?.map(({ indexName }) => tagName(indexName)) ?? [];
      if (name) this.#tags.push({ name: tagName(name), attributes, metadata: false });
    }
  }

  #apply(item: IndexBuildItem, named: Type): void {
    // Among the types of a namespace, those without a feature are passed over. A type that is named must have it.
    const usable = <Value>(value: Value | SpanlightError) => {
      if (!(value instanceof SpanlightError)) return value;
      if (isWildcard(item)) return undefined;
      throw value;
    };
    const filter = usable(parseFilter(item)(named));
    if (item.filter && !filter) return;
    const reader = (path?: { value: string; place?: Place }) =>
      path && usable(valueReader(named, path.value, path.place ?? item.place));
    const types = this.#typeSystem.types.slice(named.code, named.lastCode + 1);
    for (const style of item.styles ?? []) {
      if (style.name === 'Term') {
        const lemma = reader(styleAttribute(style, 'lemma'));
        for (const type of types) this.#rulesOf(type).terms.push({ filter, lemma });
      } else if (style.name === 'Breaking') {
        for (const type of types) this.#rulesOf(type).breaks.push({ filter });
      } else if (style.name === 'Annotation') {
        const attributes = (style.mappings ?? []).flatMap(({ feature, indexName, place }): TagRule['attributes'] => {
          const read = reader({ value: feature, place });
          return read ? [[tagName(indexName || feature), read]] : [];
        });
        const name = tagName(styleAttribute(style, 'fixedName')?.value ?? named.shortName);
        const nameFeature = styleAttribute(style, 'nameFeature');
        const rule = { filter, name, nameFeature: reader(nameFeature), attributes };
        for (const type of types) this.#addTags(type, named, rule);
        for (const value of named.findFeature(nameFeature?.value ?? '')?.range.allowedValues ?? []) {
          this.#declare(named, { ...rule, name: tagName(value) });
        }
      }
    }
  }

  /** A subtype goes by the rule's name, by its own, and by those of the types in between. */
  #addTags(type: Type, named: Type, rule: TagRule): void {
    const rules = [rule];
    for (let own: Type | undefined = type; own && own !== named; own = own.supertype) {
      if (!this.#hasOwnTag[own.code]) rules.push({ ...rule, name: tagName(own.shortName), nameFeature: undefined });
    }
    this.#rulesOf(type).tags.push(...rules);
    for (const each of rules) this.#declare(type, each);
  }

  #declare(type: Type, { name, attributes }: TagRule): void {
    const metadata =
      this.#typeSystem.documentAnnotation.subsumes(type) ||
      type.shortName === 'SourceDocumentInformation' ||
      type.name === 'spanlight.Field';
    if (name) this.#tags.push({ name, attributes: attributes.map(([attribute]) => attribute), metadata });
  }
}
