// Guesses the types of a file that comes with none, so that it can be viewed and indexed.
import { ANNOTATION, BUILT_IN_TYPES, DOCUMENT_ANNOTATION, STRING, TOP } from '../../cas/built-in-types.ts';
import type { FeatureDeclaration, TypeDeclaration } from '../../cas/declarations.ts';
import type { IntList } from '../../cas/int-list.ts';
import { TypeSystem } from '../../cas/type-system.ts';
import type { RecordSource } from '../records.ts';
import { type FeatureUses, Survey, type TypeUses } from './survey.ts';

type Range = Pick<FeatureDeclaration, 'range' | 'multipleReferencesAllowed'>;

/** How far an annotation that another refers to may lie from it, in characters. Beyond that, the id is a coincidence. */
const NEAR = 300;

function* pairsOf({ items, length }: IntList): Generator<[number, number]> {
  for (let i = 0; i < length; i += 2) yield [items[i], items[i + 1]];
}

class Inference {
  readonly #source: RecordSource;
  readonly #known: TypeSystem;
  readonly #survey: Survey;
  /** For an unknown type that a known feature refers to: that feature's range. */
  readonly #bounds = new Map<string, string>();
  /** Old XCAS has no Sofas at all. */
  readonly #isOldXcas: boolean;

  constructor(source: RecordSource, known: TypeSystem) {
    const survey = new Survey(source, known);
    this.#source = source;
    this.#known = known;
    this.#survey = survey;
    this.#isOldXcas = source.format === 'xcas' && [...survey.types.values()].every(({ anchors }) => anchors.sofa === 0);
    for (const [code, id] of pairsOf(survey.bounds)) {
      const range = known.types[code];
      const target = survey.typeOf(survey.numberOf(id));
      const bound = target && this.#bounds.get(target);
      if (target && (!bound || known.type(bound).subsumes(range))) this.#bounds.set(target, range.name);
    }
  }

  declarations(): TypeDeclaration[] {
    const open = [...this.#survey.types.values()].filter(({ isOpen }) => isOpen);
    return open.map((type) => {
      const supertype = type.known?.supertype?.name ?? this.#bounds.get(type.name) ?? this.#supertype(type);
      const inherited = this.#known.type(supertype);
      const features = [...type.features]
        .filter(([name]) => !inherited.findFeature(name))
        .map(([name, uses]) => ({ name, ...this.#range(uses, uses.count >= type.count) }));
      return { name: type.name, supertype, features, place: { file: this.#source.text.file } };
    });
  }

  #supertype({ count, anchors: { sofa, begin, end }, startsLikeDocument }: TypeUses): string {
    if (sofa === 0) return this.#isOldXcas && begin === count && end === count ? ANNOTATION : TOP;
    if (begin === 0 && end === 0) return 'uima.cas.AnnotationBase';
    const describesDocument = count === 1 && startsLikeDocument && !this.#survey.types.has(DOCUMENT_ANNOTATION);
    return describesDocument ? DOCUMENT_ANNOTATION : ANNOTATION;
  }

  /** UIMA writes every number and boolean, so what some structures lack is a string or a reference. */
  #range(uses: FeatureUses, onAll: boolean): Range {
    const { forms, links } = uses;
    if (forms.has('items')) return { range: 'uima.cas.StringArray' };
    if (forms.has('string')) return { range: STRING };
    if (forms.has('reference') || forms.has('references') || (links && this.#looksLikeReferences(links)))
      return this.#referenceRange(uses);
    const primitive = onAll || !forms.has('untyped') ? uses.primitive : undefined;
    return { range: primitive ?? (forms.has('number') && !forms.has('boolean') ? 'uima.cas.Double' : STRING) };
  }

  #looksLikeReferences(links: IntList): boolean {
    for (const [owner, id] of pairsOf(links)) if (!this.#mayReferTo(owner, this.#survey.numberOf(id))) return false;
    return links.length > 0;
  }

  #mayReferTo(owner: number, target: number): boolean {
    const survey = this.#survey;
    if (target === 0 || survey.typeOf(target) === DOCUMENT_ANNOTATION) return false;
    // What no view holds is in the file only because something refers to it.
    return !survey.isIndexed(target) || (survey.gap(owner, target) <= NEAR && survey.gap(target, owner) <= NEAR);
  }

  #referenceRange({ links, isSingle }: FeatureUses): Range {
    const survey = this.#survey;
    const isXmi = this.#source.format === 'xmi';
    if (isXmi && !isSingle) return { range: 'uima.cas.FSArray' };
    const targets = new Set<number>();
    let range: string | undefined;
    let isShared = isXmi;
    for (const [, id] of links ? pairsOf(links) : []) {
      const target = survey.numberOf(id);
      const type = survey.typeOf(target)?.replace(/^uima\.cas\.(Non)?Empty/, 'uima.cas.') ?? TOP;
      range ??= type;
      if (type !== range || !BUILT_IN_TYPES.get(type)?.elementType) return { range: TOP };
      isShared ||= targets.has(target) || survey.isIndexed(target);
      if (!isShared) targets.add(target);
    }
    return range ? { range, multipleReferencesAllowed: isShared } : { range: TOP };
  }
}

/** The known type system, widened by whatever else the file uses. */
export function inferTypeSystem(source: RecordSource, known = new TypeSystem({ types: [] })): TypeSystem {
  const types = [...known.definition.types, ...new Inference(source, known).declarations()];
  return new TypeSystem({ ...known.definition, types });
}
