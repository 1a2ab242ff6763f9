import { SpanlightError } from '../errors.ts';
import {
  BEGIN,
  END,
  LANGUAGE,
  SOFA,
  SOFA_ARRAY,
  SOFA_MIME_TYPE,
  SOFA_STRING,
  SOFA_URI,
  UNSPECIFIED_LANGUAGE,
} from './built-in-types.ts';
import { CasArray, structureAt } from './feature-structure.ts';
import type { Store } from './store.ts';
import { addressIn, createCollection } from './values.ts';
import type { View } from './view.ts';

/** A view's subject of analysis: a text, bytes, an array of numbers, or the address of data elsewhere. */
export type SofaData = { mimeType?: string } & (
  | { text: string }
  | { bytes: Uint8Array }
  | { array: CasArray }
  | { uri: string }
);

export function readSofa(store: Store, { sofa, text }: View): SofaData | undefined {
  if (sofa === 0) return undefined;
  const mimeType = store.stringAt(sofa + SOFA_MIME_TYPE);
  const common = mimeType === null ? {} : { mimeType };
  const uri = store.stringAt(sofa + SOFA_URI);
  const array = store.cells[sofa + SOFA_ARRAY];
  if (text !== null) return { text, ...common };
  if (uri !== null) return { uri, ...common };
  if (array === 0) return undefined;
  if (store.typeAt(array).name === 'uima.cas.ByteArray') return { bytes: store.bytesOf(array).slice(), ...common };
  return { array: structureAt(store, array) as CasArray, ...common };
}

export function writeSofa(store: Store, view: View, data: SofaData): void {
  const sofa = view.ensureSofa();
  if (view.text !== null || store.cells[sofa + SOFA_ARRAY] !== 0 || store.stringAt(sofa + SOFA_URI) !== null) {
    throw new SpanlightError('sofa-already-set', `the view "${view.name}" already has its document.`, {
      hint: 'Call reset() before the next document, or put a changed text into a new view with createView().',
    });
  }
  if ('text' in data && typeof data.text === 'string') {
    store.write('string', sofa + SOFA_STRING, data.text);
    const annotation = ensureDocumentAnnotation(store, view);
    store.cells[annotation + BEGIN] = 0;
    store.cells[annotation + END] = data.text.length;
    store.keyChanged(store.typeAt(annotation));
  } else if ('uri' in data && typeof data.uri === 'string') {
    store.write('string', sofa + SOFA_URI, data.uri);
  } else if ('bytes' in data && data.bytes instanceof Uint8Array) {
    const range = store.typeSystem.type('uima.cas.ByteArray');
    const array = createCollection(store, { range, elementType: range.elementType, name: 'the Sofa' }, data.bytes);
    store.cells[sofa + SOFA_ARRAY] = array;
  } else if ('array' in data && data.array instanceof CasArray) {
    store.cells[sofa + SOFA_ARRAY] = addressIn(store, data.array);
  } else {
    throw new SpanlightError('wrong-value', 'a document must be a string, a Uint8Array, an array of the CAS or a URI.');
  }
  store.write('string', sofa + SOFA_MIME_TYPE, data.mimeType ?? null);
}

/** The view's DocumentAnnotation, or the subtype that stands in for it, or else 0. */
export function findDocumentAnnotation(store: Store, view: View): number {
  return view.annotations(store.typeSystem.documentAnnotation).addresses()[0] ?? 0;
}

export function ensureDocumentAnnotation(store: Store, view: View): number {
  const found = findDocumentAnnotation(store, view);
  if (found !== 0) return found;
  const sofa = view.ensureSofa();
  const address = store.allocate(store.typeSystem.documentAnnotation);
  store.cells[address + SOFA] = sofa;
  store.cells[address + END] = view.text?.length ?? 0;
  store.write('string', address + LANGUAGE, UNSPECIFIED_LANGUAGE);
  view.add(address);
  return address;
}

/** UIMA's form of a language code: `en_US` becomes `en-us`. */
export function normalizeLanguage(language: string | null | undefined): string {
  return language ? language.toLowerCase().replaceAll('_', '-') : UNSPECIFIED_LANGUAGE;
}
