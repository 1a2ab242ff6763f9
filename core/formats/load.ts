import { isUtf8 } from 'node:buffer';
import { INITIAL_VIEW } from '../cas/built-in-types.ts';
import { type Cas, createCas } from '../cas/cas.ts';
import type { TypeSystem } from '../cas/type-system.ts';
import { type Problem, SpanlightError } from '../errors.ts';
import { asBuffer } from '../io/decode.ts';
import { readBytes } from '../io/files.ts';
import { CasBuilder, type Strictness } from './read/builder.ts';
import { inferTypeSystem } from './read/infer.ts';
import { openSource } from './read/source.ts';
import { unpack } from './read/unpack.ts';
import { readXmiByShapes, startsAsPlainXmi } from './read/xmi-shapes.ts';
import { type RecordSource, SourceText } from './records.ts';
import { covers, embeddedTypeSystem, packedTypeSystem, typeSystemAbove, typeSystemBeside } from './type-system-file.ts';

export interface LoadCasOptions {
  /** Unless given: the types in the file itself, or in a typesystem.xml beside or above it, or else inferred ones. */
  typeSystem?: TypeSystem;
  /** A CAS to reset and fill, instead of a new one. Its type system counts, and it keeps its origin. */
  into?: Cas;
  /** Keeps unknown types and features aside, to be written back, instead of refusing them. */
  lenient?: boolean;
  onWarning?: (warning: Problem) => void;
}

/** The bytes of a CAS, which are decoded and parsed only as far as is needed. */
class CasFile {
  readonly #bytes: Buffer;
  readonly #file: string | undefined;
  readonly #isPlainXmi: boolean;
  #source: RecordSource | undefined;

  constructor(bytes: Buffer, file: string | undefined) {
    this.#bytes = bytes;
    this.#file = file;
    this.#isPlainXmi = startsAsPlainXmi(bytes) && isUtf8(bytes);
    if (!this.#isPlainXmi) this.#source = openSource(bytes, file);
  }

  get declaredTypes(): RecordSource['types'] {
    return this.#source?.types;
  }

  get source(): RecordSource {
    this.#source ??= openSource(this.#bytes, this.#file);
    return this.#source;
  }

  fill(cas: Cas, strictness: Strictness): Problem[] {
    if (this.#isPlainXmi) {
      try {
        const text = new SourceText('', this.#file);
        const builder = new CasBuilder(cas.store, 'xmi', text, strictness);
        readXmiByShapes(this.#bytes, text, builder);
        return builder.finish();
      } catch (error) {
        if (!(error instanceof SpanlightError)) throw error;
        // The second reading meets the same fault, and knows its place.
        empty(cas);
      }
    }
    const builder = new CasBuilder(cas.store, this.source.format, this.source.text, strictness);
    this.source.read(builder);
    return builder.finish();
  }
}

function empty(cas: Cas): void {
  const { origin } = cas;
  cas.reset();
  cas.origin = origin;
}

function fill(content: CasFile, cas: Cas, strictness: Strictness, { onWarning }: LoadCasOptions): Cas {
  empty(cas);
  try {
    for (const warning of content.fill(cas, strictness)) onWarning?.(warning);
  } catch (error) {
    empty(cas);
    throw error;
  }
  return cas.viewName === INITIAL_VIEW ? cas : cas.views()[0];
}

/** A typesystem.xml further up may belong to other files, so it counts only if the file fits it. */
function tryTypesAbove(content: CasFile, file: string, options: LoadCasOptions): Cas | undefined {
  try {
    const typeSystem = typeSystemAbove(file);
    return typeSystem && fill(content, createCas(typeSystem), options.lenient ? 'lenient' : 'strict', options);
  } catch (error) {
    if (error instanceof SpanlightError) return undefined;
    throw error;
  }
}

function load(bytes: Buffer, file: string | undefined, onDisk: boolean, options: LoadCasOptions): Cas {
  const unpacked = unpack(bytes, file);
  const content = new CasFile(unpacked.bytes, file);
  const strictness = options.lenient ? 'lenient' : 'strict';
  const using = (typeSystem: TypeSystem) => fill(content, createCas(typeSystem), strictness, options);
  if (options.into) return fill(content, options.into, strictness, options);
  if (options.typeSystem) return using(options.typeSystem);
  if (unpacked.typeSystem) return using(packedTypeSystem(unpacked.typeSystem, file));

  const beside = onDisk && file ? typeSystemBeside(file) : undefined;
  const declared = content.declaredTypes;
  if (declared) return using(beside && covers(beside, declared) ? beside : embeddedTypeSystem(declared));
  if (beside) return using(beside);
  const fitted = onDisk && file ? tryTypesAbove(content, file, options) : undefined;
  if (fitted) return fitted;

  const cas = fill(content, createCas(inferTypeSystem(content.source)), 'inferred', options);
  options.onWarning?.({
    severity: 'warning',
    code: 'types-inferred',
    message: 'no type system that fits was found, so the types were inferred from the file.',
    hint: 'Put the typesystem.xml beside the file to get the true supertypes and ranges.',
    place: { file },
  });
  return cas;
}

/** Reads XMI, XCAS or JSON CAS, also out of gzip or ZIP. The content tells which it is, not the name. */
export function loadCas(file: string, options: LoadCasOptions = {}): Cas {
  return load(readBytes(file), file, true, options);
}

/** Like `loadCas`, from memory. `file` is only named in errors. */
export function parseCas(bytes: Uint8Array, options: LoadCasOptions & { file?: string } = {}): Cas {
  return load(asBuffer(bytes), options.file, false, options);
}

/** The same CAS, with inferred types for all that lenient loading would keep aside. */
export function parseWidened(bytes: Buffer, known: TypeSystem): Cas {
  const content = new CasFile(bytes, undefined);
  return fill(content, createCas(inferTypeSystem(content.source, known)), 'strict', {});
}
