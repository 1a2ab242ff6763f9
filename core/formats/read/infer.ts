// Guesses the types of a file that comes with none, so that it can be viewed and indexed.
import { ANNOTATION, BUILT_IN_TYPES, DOCUMENT_ANNOTATION, STRING, TOP } from '../../cas/built-in-types.ts';
import type { FeatureDeclaration, TypeDeclaration } from '../../cas/declarations.ts';
import { TypeSystem } from '../../cas/type-system.ts';
import { appendTo } from '../aside.ts';
import { parsePrimitive, primitiveText } from '../primitives.ts';
import { type CasRecord, type Field, itemsOf, type RecordSource, SOFA_TYPE, textOf } from '../records.ts';

type Use = [owner: CasRecord, field: Field];
type Range = Pick<FeatureDeclaration, 'range' | 'multipleReferencesAllowed'>;

/** How far an annotation that another refers to may lie from it, in characters. Beyond that, the id is a coincidence. */
const NEAR = 300;

/** Each test passes only text that is written back as it was, so that "007" and "1.10" stay strings. */
const PRIMITIVES: [range: string, test: (text: string) => boolean][] = [
  ['uima.cas.Boolean', (text) => text === 'true' || text === 'false'],
  ['uima.cas.Integer', (text) => parsePrimitive('integer', text)?.toString() === text],
  ['uima.cas.Long', (text) => parsePrimitive('long', text)?.toString() === text],
  ['uima.cas.Double', (text) => /^-?\d\.\d+E-?\d+$/.test(text) || primitiveText('double', Number(text)) === text],
];

const isNumber = (text: string | null | undefined) => /^-?\d+$/.test(text ?? '');
const hasNumber = (record: CasRecord, name: string) => isNumber(textOf(record, name));

class Inference {
  readonly #source: RecordSource;
  readonly #known: TypeSystem;
  readonly #byType = new Map<string, CasRecord[]>();
  readonly #byId = new Map<number, CasRecord>();
  readonly #indexed = new Set<number>();
  /** For an unknown type that a known feature refers to: that feature's range. */
  readonly #bounds = new Map<string, string>();
  #hasSofaReferences = false;

  constructor(source: RecordSource, known: TypeSystem) {
    this.#source = source;
    this.#known = known;
    source.read({
      structure: (record) => {
        appendTo(this.#byType, record.type, record);
        if (record.id !== undefined && record.type !== SOFA_TYPE) this.#byId.set(record.id, record);
        this.#hasSofaReferences ||= hasNumber(record, 'sofa');
      },
      view: ({ members }) => {
        for (let i = 0; i < members.length; i++) this.#indexed.add(members[i]);
      },
    });
    for (const records of this.#byType.values()) for (const record of records) this.#noteBounds(record);
  }

  declarations(): TypeDeclaration[] {
    const open = [...this.#byType].filter(([name]) => name === DOCUMENT_ANNOTATION || !BUILT_IN_TYPES.has(name));
    return open.map(([name, records]) => {
      const known = this.#known.find(name);
      const supertype = known?.supertype?.name ?? this.#supertype(name, records);
      const inherited = known ?? this.#known.type(supertype);
      const uses = new Map<string, Use[]>();
      for (const record of records) {
        for (const field of record.fields) {
          const coveredText = field.form === 'content' && field.name === 'value';
          if (!coveredText && !inherited.findFeature(field.name)) appendTo(uses, field.name, [record, field]);
        }
      }
      const features = [...uses].map(([name, all]) => ({ name, ...this.#range(all, all.length >= records.length) }));
      return { name, supertype, features, place: { file: this.#source.text.file } };
    });
  }

  #noteBounds(record: CasRecord): void {
    const type = this.#known.find(record.type);
    for (const field of type ? record.fields : []) {
      const range = type?.findFeature(field.name)?.range;
      if (range?.kind !== 'structure' || BUILT_IN_TYPES.has(range.name)) continue;
      const target = this.#byId.get(Number(itemsOf(field)[0]))?.type;
      const bound = target && this.#bounds.get(target);
      if (target && (!bound || this.#known.type(bound).subsumes(range))) this.#bounds.set(target, range.name);
    }
  }

  #supertype(name: string, records: CasRecord[]): string {
    const bound = this.#bounds.get(name);
    if (bound) return bound;
    const all = (feature: string) => records.every((record) => hasNumber(record, feature));
    const some = (feature: string) => records.some((record) => hasNumber(record, feature));
    // Old XCAS has no Sofas at all.
    if (!some('sofa'))
      return !this.#hasSofaReferences && this.#source.format === 'xcas' && all('begin') && all('end')
        ? ANNOTATION
        : TOP;
    if (!some('begin') && !some('end')) return 'uima.cas.AnnotationBase';
    const [first] = records;
    const describesDocument = records.length === 1 && textOf(first, 'begin') === '0' && textOf(first, 'language');
    return describesDocument && !this.#byType.has(DOCUMENT_ANNOTATION) ? DOCUMENT_ANNOTATION : ANNOTATION;
  }

  /** UIMA writes every number and boolean, so what some structures lack is a string or a reference. */
  #range(uses: Use[], onAll: boolean): Range {
    const has = (form: Field['form']) => uses.some(([, field]) => field.form === form);
    if (has('items')) return { range: 'uima.cas.StringArray' };
    if (has('string')) return { range: STRING };
    const xmi = this.#source.format === 'xmi';
    if (has('reference') || has('references') || (xmi && this.#looksLikeReferences(uses)))
      return this.#referenceRange(uses);
    const texts = uses.map(([, field]) => ('text' in field ? field.text : ''));
    const primitive = onAll || !has('untyped') ? PRIMITIVES.find(([, test]) => texts.every(test)) : undefined;
    return { range: primitive?.[0] ?? (has('number') && !has('boolean') ? 'uima.cas.Double' : STRING) };
  }

  #looksLikeReferences(uses: Use[]): boolean {
    const plausible = ([owner, field]: Use) =>
      itemsOf(field).every(
        (item) => item === '0' || (/^[1-9]\d*$/.test(item ?? '') && this.#mayReferTo(owner, Number(item))),
      );
    return uses.every(plausible) && uses.some(([, field]) => itemsOf(field).some((item) => item !== '0'));
  }

  #mayReferTo(owner: CasRecord, id: number): boolean {
    const target = this.#byId.get(id);
    if (!target || target.type === DOCUMENT_ANNOTATION) return false;
    // What no view holds is in the file only because something refers to it.
    if (!this.#indexed.has(id)) return true;
    const offset = (record: CasRecord, name: string) => Number(textOf(record, name));
    return (
      offset(target, 'begin') - offset(owner, 'end') <= NEAR && offset(owner, 'begin') - offset(target, 'end') <= NEAR
    );
  }

  #referenceRange(uses: Use[]): Range {
    const lists = uses.map(([, field]) => itemsOf(field));
    if (lists.some((items) => items.length !== 1) && this.#source.format === 'xmi')
      return { range: 'uima.cas.FSArray' };
    const ids = lists.flat().map(Number).filter(Boolean);
    const types = new Set(
      ids.map((id) => this.#byId.get(id)?.type.replace(/^uima\.cas\.(Non)?Empty/, 'uima.cas.') ?? TOP),
    );
    const [range] = types;
    if (types.size !== 1 || !BUILT_IN_TYPES.get(range)?.elementType) return { range: TOP };
    const shared = new Set(ids).size < ids.length || ids.some((id) => this.#indexed.has(id));
    return { range, multipleReferencesAllowed: shared || this.#source.format === 'xmi' };
  }
}

/** The known type system, widened by whatever else the file uses. */
export function inferTypeSystem(source: RecordSource, known = new TypeSystem({ types: [] })): TypeSystem {
  const types = [...known.definition.types, ...new Inference(source, known).declarations()];
  return new TypeSystem({ ...known.definition, types });
}
