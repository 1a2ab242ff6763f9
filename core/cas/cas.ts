import { checkArgument, expected, OBJECT, TEXT } from '../arguments.ts';
import { SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { BEGIN, END, INITIAL_VIEW, LANGUAGE, SOFA, UNSPECIFIED_LANGUAGE } from './built-in-types.ts';
import { CasIndex } from './cas-index.ts';
import { copyStructures } from './copy.ts';
import type { CasDefinition } from './declarations.ts';
import {
  type Annotation,
  type CasArray,
  type CasList,
  type FeatureStructure,
  type FeatureValue,
  initializeFeature,
  structureAt,
} from './feature-structure.ts';
import { type SelectOptions, selectAddresses } from './selection.ts';
import {
  ensureDocumentAnnotation,
  findDocumentAnnotation,
  normalizeLanguage,
  readSofa,
  type SofaData,
  writeSofa,
} from './sofa.ts';
import { type CasOptions, type Origin, Store } from './store.ts';
import type { Type } from './type.ts';
import { TypeSystem } from './type-system.ts';
import type { FeaturesOf, StructureOf, TypeRef } from './typed-names.ts';
import { addressIn, createCollection } from './values.ts';
import type { View } from './view.ts';

type ViewNames = (name: string) => string;

const ELEMENTS = expected('an array or another iterable', (value) => Symbol.iterator in Object(value));
const OFFSETS = expected('an array of offsets', (value) => Array.isArray(value) || ArrayBuffer.isView(value));

const sameName: ViewNames = (name) => name;

/** A document and its annotations, seen through one view. `view` and `createView` lead to the others. */
export class Cas {
  /** @internal */
  readonly store: Store;
  readonly #view: View;
  readonly #realName: ViewNames;
  /** The store's generation, in a CAS that is lent for one document. */
  #lentFor: number | undefined;

  /** @internal */
  constructor(store: Store, view = store.views[0], realName = sameName, lentFor?: number) {
    this.store = store;
    this.#view = view;
    this.#realName = realName;
    this.#lentFor = lentFor;
    // `cas.language = 'en'` must be an error, not a property that nothing reads.
    Object.preventExtensions(this);
  }

  /** @internal This view's Sofa and indexes, by address. */
  get indexes(): View {
    this.#checkLoan();
    if (this.store.views[this.#view.sofaNum - 1] === this.#view) return this.#view;
    throw new SpanlightError('stale-view', `the view "${this.#view.name}" is gone, because its CAS was reset.`);
  }

  get typeSystem(): TypeSystem {
    return this.store.typeSystem;
  }

  get viewName(): string {
    return this.#view.name;
  }

  /** Where the document came from. A reader sets it; writers and the indexer name their output by it. */
  get origin(): Origin | undefined {
    this.#checkLoan();
    return this.store.origin;
  }

  set origin(origin: Origin | undefined) {
    this.#checkLoan();
    this.store.origin = origin;
  }

  /** Can be set once. Empty where the view has no text; `sofaData` tells the two apart. */
  get documentText(): string {
    return this.indexes.text ?? '';
  }

  set documentText(text: string) {
    this.setSofaData({ text, mimeType: 'text' });
  }

  get documentLanguage(): string {
    const annotation = findDocumentAnnotation(this.store, this.indexes);
    return (annotation === 0 ? null : this.store.stringAt(annotation + LANGUAGE)) ?? UNSPECIFIED_LANGUAGE;
  }

  set documentLanguage(language: string) {
    checkArgument('the language', language ?? '', TEXT);
    this.documentAnnotation.set('language', normalizeLanguage(language));
  }

  /** Made on first use. */
  get documentAnnotation(): Annotation {
    return structureAt(this.store, ensureDocumentAnnotation(this.store, this.indexes)) as Annotation;
  }

  get sofaData(): SofaData | undefined {
    return readSofa(this.store, this.indexes);
  }

  setSofaData(data: SofaData): void {
    checkArgument('the data', data, OBJECT);
    writeSofa(this.store, this.indexes, data);
  }

  hasView(name: string): boolean {
    return this.store.findView(this.#realName(name)) !== undefined;
  }

  view(name: string): Cas {
    checkArgument("a view's name", name, TEXT);
    const realName = this.#realName(name);
    const view = this.store.findView(realName);
    if (view) return view === this.#view ? this : this.#through(view);
    const mapped = realName === name ? '' : `, to which "${name}" is mapped`;
    const names = this.store.views.map((each) => each.name);
    throw new SpanlightError('unknown-view', `the CAS has no view "${realName}"${mapped}.`, {
      hint: suggest(realName, names, 'views'),
    });
  }

  createView(name: string): Cas {
    checkArgument("a view's name", name, TEXT);
    this.#checkLoan();
    const realName = this.#realName(name);
    if (this.store.findView(realName)?.sofa) {
      throw new SpanlightError('view-exists', `the CAS already has a view "${realName}".`);
    }
    return this.#through(this.store.ensureView(realName));
  }

  /** All views, the initial one first. */
  views(): Cas[] {
    return this.store.views.map((view) => this.#through(view));
  }

  /** @internal The initial view, from which other views go by a component's own names for them. */
  renamed(outerName: ViewNames): Cas {
    return new Cas(this.store, this.store.views[0], (name) => this.#realName(outerName(name)));
  }

  /** @internal This view until the next reset, so that work which outlives its call cannot reach the next document. */
  lent(): Cas {
    return new Cas(this.store, this.#view, this.#realName, this.store.generation);
  }

  /** @internal The view that a component's names make the initial one. It is made if it is missing. */
  ensureInitialView(): Cas {
    return this.hasView(INITIAL_VIEW) ? this.view(INITIAL_VIEW) : this.createView(INITIAL_VIEW);
  }

  /** Makes an annotation and indexes it in this view. */
  annotate<Ref extends TypeRef>(
    type: Ref,
    begin: number,
    end: number,
    features?: FeaturesOf<Ref>,
  ): StructureOf<Ref, Annotation> {
    const resolved = this.#annotationType(type);
    checkSpan(resolved, begin, end, this.indexes.text?.length);
    const address = this.#allocate(resolved);
    this.store.cells[address + BEGIN] = begin;
    this.store.cells[address + END] = end;
    this.#initialize(resolved, address, features);
    this.#view.bag(resolved).add(address);
    return structureAt(this.store, address) as StructureOf<Ref, Annotation>;
  }

  /** Makes and indexes many annotations without an object for each. `spans` holds begin, end, begin, end and so on. */
  annotateAll(type: TypeRef, spans: ArrayLike<number>): void {
    checkArgument('the spans', spans, OFFSETS);
    const resolved = this.#annotationType(type);
    const length = this.indexes.text?.length;
    for (let i = 0; i < spans.length; i += 2) checkSpan(resolved, spans[i], spans[i + 1], length);
    const { code, size } = resolved;
    const sofa = this.#view.ensureSofa();
    const bag = this.#view.bag(resolved);
    let address = this.store.take((spans.length / 2) * size);
    const { cells } = this.store;
    for (let i = 0; i < spans.length; i += 2, address += size) {
      cells[address] = code;
      cells[address + SOFA] = sofa;
      cells[address + BEGIN] = spans[i];
      cells[address + END] = spans[i + 1];
      bag.add(address);
    }
  }

  /** Makes a structure without indexing it. It is saved only if it is added, or if an indexed one leads to it. */
  create<Ref extends TypeRef>(type: Ref, features?: FeaturesOf<Ref>): StructureOf<Ref, FeatureStructure> {
    const resolved = this.typeSystem.type(type);
    if (resolved.isPrimitive || resolved.kind === 'array' || resolved === this.typeSystem.sofa) {
      throw new SpanlightError('cannot-create', `a ${resolved} cannot be made with create().`, {
        hint: 'Arrays come from createArray() and Sofas from createView().',
      });
    }
    const address = this.#allocate(resolved);
    this.#initialize(resolved, address, features);
    return structureAt(this.store, address) as StructureOf<Ref, FeatureStructure>;
  }

  /** Makes an array, such as an `FSArray` or an `IntegerArray`, that several features can share. */
  createArray<Element extends FeatureValue>(type: TypeRef, elements: Iterable<Element>): CasArray<Element> {
    return this.#createCollection('array', type, elements) as CasArray<Element>;
  }

  /** Makes a list, such as an `FSList` or a `StringList`, that several features can share. */
  createList<Element extends FeatureValue>(type: TypeRef, elements: Iterable<Element>): CasList<Element> {
    return this.#createCollection('list', type, elements) as CasList<Element>;
  }

  /** Indexes a structure in this view. Adding it again changes nothing. */
  add(structure: FeatureStructure): void {
    const address = addressIn(this.store, structure);
    const home = structure.type.hasSofa ? this.store.viewOf(address) : this.indexes;
    if (home !== this.indexes) {
      const message = `this ${structure.type} belongs to the view "${home.name}", not to "${this.viewName}".`;
      throw new SpanlightError('wrong-view', message, { hint: 'Bring it over with copy().' });
    }
    home.ensureSofa();
    home.add(address);
  }

  /** Takes a structure out of this view's indexes, and tells whether it was there. */
  remove(structure: FeatureStructure): boolean {
    const address = addressIn(this.store, structure);
    return this.indexes.findBag(structure.type)?.remove(address) ?? false;
  }

  /** Copies structures of one CAS, and all that they refer to, into this view. The copies are not indexed. */
  copy<T extends FeatureStructure>(structures: Iterable<T>): T[] {
    checkArgument('the structures', structures, ELEMENTS);
    const all = [...structures];
    const source = all[0]?.$store ?? this.store;
    const roots = all.map((structure) => addressIn(source, structure));
    const copies = copyStructures(source, roots, this.store, this.indexes);
    return copies.map((address) => structureAt(this.store, address) as T);
  }

  /** The indexed structures of a type and its subtypes. Annotations come by begin, then the longer first. */
  select<Ref extends TypeRef>(type: Ref, options?: SelectOptions): StructureOf<Ref, Annotation>[] {
    const addresses = selectAddresses(this.store, this.indexes, this.typeSystem.type(type), options);
    const structures: FeatureStructure[] = [];
    for (let i = 0; i < addresses.length; i++) structures.push(structureAt(this.store, addresses[i]));
    return structures as StructureOf<Ref, Annotation>[];
  }

  /** The offsets of what `select` finds, without an object for each: begin, end, begin, end and so on. */
  spans(type: TypeRef, options?: SelectOptions): Int32Array {
    const addresses = selectAddresses(this.store, this.indexes, this.#annotationType(type), options);
    const { cells } = this.store;
    const spans = new Int32Array(addresses.length * 2);
    for (let i = 0; i < addresses.length; i++) {
      spans[2 * i] = cells[addresses[i] + BEGIN];
      spans[2 * i + 1] = cells[addresses[i] + END];
    }
    return spans;
  }

  /** How many structures `select` finds. */
  count(type: TypeRef, options?: SelectOptions): number {
    const resolved = this.typeSystem.type(type);
    return options ? selectAddresses(this.store, this.indexes, resolved, options).length : this.indexes.count(resolved);
  }

  /** A sorted, set or bag index that a descriptor defines. */
  index<T extends FeatureStructure = FeatureStructure>(label: string): CasIndex<T> {
    const definition = this.typeSystem.indexes.get(label);
    if (definition) return new CasIndex(this.store, this.indexes, definition);
    const hint = suggest(label, this.typeSystem.indexes.keys(), 'indexes');
    throw new SpanlightError('unknown-index', `no index is called "${label}".`, { hint });
  }

  /** Empties the whole CAS for the next document, and keeps its memory. */
  reset(): void {
    this.#checkLoan();
    this.store.reset();
    if (this.#lentFor !== undefined) this.#lentFor = this.store.generation;
  }

  #through(view: View): Cas {
    return new Cas(this.store, view, this.#realName, this.#lentFor);
  }

  #checkLoan(): void {
    if (this.#lentFor === undefined || this.#lentFor === this.store.generation) return;
    throw new SpanlightError('stale-cas', 'the CAS that process() was given has gone on to another document.', {
      hint: 'Await all work inside process(). To keep something for later, copy it out of the CAS.',
    });
  }

  #annotationType(type: TypeRef): Type {
    const resolved = this.typeSystem.type(type);
    if (resolved.isAnnotation) return resolved;
    throw new SpanlightError('not-an-annotation', `${resolved} is not a subtype of uima.tcas.Annotation.`, {
      hint: 'Make such a structure with create(), index it with add(), and find it with select().',
    });
  }

  #allocate(type: Type): number {
    const sofa = type.hasSofa ? this.indexes.ensureSofa() : 0;
    const address = this.store.allocate(type);
    if (type.hasSofa) this.store.cells[address + SOFA] = sofa;
    return address;
  }

  #initialize(type: Type, address: number, features: object | undefined): void {
    if (!features) return;
    for (const [name, value] of Object.entries(features)) {
      const feature = type.feature(name);
      if (value !== undefined) initializeFeature(this.store, address, feature, value);
    }
  }

  #createCollection(kind: 'array' | 'list', type: TypeRef, elements: Iterable<unknown>): FeatureStructure {
    checkArgument('the elements', elements, ELEMENTS);
    const range = this.typeSystem.type(type);
    if (range.kind !== kind) throw new SpanlightError('cannot-create', `${range} is no ${kind} type.`);
    const slot = { range, elementType: range.elementType, name: range.name };
    return structureAt(this.store, createCollection(this.store, slot, elements));
  }
}

/** @internal */
export const CAS = expected('a CAS', (value) => value instanceof Cas);

function checkSpan(type: Type, begin: number, end: number, textLength = 0x7fffffff): void {
  if ((begin | 0) === begin && (end | 0) === end && begin >= 0 && begin <= end && end <= textLength) return;
  throw new SpanlightError('invalid-span', `an annotation of type ${type} cannot run from ${begin} to ${end}.`, {
    hint: `Offsets are whole numbers with 0 ≤ begin ≤ end ≤ ${textLength}.`,
  });
}

/** An empty CAS. Several engines can share one whose definition is merged from their descriptors. */
export function createCas(types: TypeSystem | CasDefinition = { types: [] }, options?: CasOptions): Cas {
  checkArgument('the options', options ?? {}, OBJECT);
  return new Cas(new Store(types instanceof TypeSystem ? types : new TypeSystem(types), options ?? {}));
}
