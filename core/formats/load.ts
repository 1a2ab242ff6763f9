import { constants } from 'node:buffer';
import { INITIAL_VIEW } from '../cas/built-in-types.ts';
import { type Cas, createCas } from '../cas/cas.ts';
import type { TypeSystem } from '../cas/type-system.ts';
import { type Problem, SpanlightError } from '../errors.ts';
import { asBuffer } from '../io/decode.ts';
import { readBytes } from '../io/files.ts';
import { CasBuilder, type Strictness } from './read/builder.ts';
import { inferTypeSystem } from './read/infer.ts';
import { piecesOf, sizeIfLarge, startOf } from './read/pieces.ts';
import { openSource } from './read/source.ts';
import { unpack } from './read/unpack.ts';
import { readXmiBytes, startsAsPlainXmi } from './read/xmi-bytes.ts';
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

const BYTES_A_CELL = 12;
const LARGE_HEAP = 1 << 18;

interface Parts {
  size: number;
  bytes(): Buffer;
  pieces?(): Iterable<Buffer>;
  packedTypes?: Buffer;
}

/** A CAS file, which is read, decoded and parsed only as far as is needed. */
class CasFile {
  readonly file: string | undefined;
  /** The type system that was packed with it. */
  readonly packedTypes: Buffer | undefined;
  readonly #bytes: () => Buffer;
  /** Only for XMI that the fast reader can try. */
  readonly #pieces: (() => Iterable<Buffer>) | undefined;
  readonly #size: number;
  #source: RecordSource | undefined;

  constructor(file: string | undefined, parts: Parts) {
    this.file = file;
    this.packedTypes = parts.packedTypes;
    this.#bytes = parts.bytes;
    this.#pieces = parts.pieces;
    this.#size = parts.size;
    if (!parts.pieces) this.#source = openSource(parts.bytes(), file);
  }

  static inMemory(packed: Buffer, file?: string): CasFile {
    const { bytes, typeSystem } = unpack(packed, file);
    const pieces = startsAsPlainXmi(bytes) ? () => [bytes] : undefined;
    return new CasFile(file, { size: bytes.length, bytes: () => bytes, pieces, packedTypes: typeSystem });
  }

  static onDisk(file: string): CasFile {
    const size = sizeIfLarge(file);
    if (size === 0 || !startsAsPlainXmi(startOf(file))) return CasFile.inMemory(readBytes(file), file);
    return new CasFile(file, { size, bytes: () => readBytes(file), pieces: () => piecesOf(file) });
  }

  get declaredTypes(): RecordSource['types'] {
    return this.#source?.types;
  }

  get source(): RecordSource {
    this.#source ??= openSource(this.#bytes(), this.file);
    return this.#source;
  }

  /** With a heap that will seldom have to grow. What stays unused of it takes no memory. */
  newCas(typeSystem: TypeSystem): Cas {
    const cells = Math.ceil(this.#size / BYTES_A_CELL);
    return createCas(typeSystem, cells > LARGE_HEAP ? { initialHeapSize: cells } : undefined);
  }

  fill(cas: Cas, strictness: Strictness): Problem[] {
    if (this.#pieces) {
      try {
        const text = new SourceText('', this.file);
        const builder = new CasBuilder(cas.store, 'xmi', text, strictness);
        if (readXmiBytes(this.#pieces(), text, builder)) return builder.finish();
      } catch (error) {
        const canReadAgain = this.#size <= constants.MAX_STRING_LENGTH;
        if (!(error instanceof SpanlightError) || error.code === 'limit-exceeded' || !canReadAgain) throw error;
      }
      // The second reading meets the same fault, and knows its place.
      empty(cas);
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
    return typeSystem && fill(content, content.newCas(typeSystem), options.lenient ? 'lenient' : 'strict', options);
  } catch (error) {
    if (error instanceof SpanlightError) return undefined;
    throw error;
  }
}

function load(content: CasFile, onDisk: boolean, options: LoadCasOptions): Cas {
  const { file, packedTypes } = content;
  const strictness = options.lenient ? 'lenient' : 'strict';
  const using = (typeSystem: TypeSystem) => fill(content, content.newCas(typeSystem), strictness, options);
  if (options.into) return fill(content, options.into, strictness, options);
  if (options.typeSystem) return using(options.typeSystem);
  if (packedTypes) return using(packedTypeSystem(packedTypes, file));

  const beside = onDisk && file ? typeSystemBeside(file) : undefined;
  const declared = content.declaredTypes;
  if (declared) return using(beside && covers(beside, declared) ? beside : embeddedTypeSystem(declared));
  if (beside) return using(beside);
  const fitted = onDisk && file ? tryTypesAbove(content, file, options) : undefined;
  if (fitted) return fitted;

  const cas = fill(content, content.newCas(inferTypeSystem(content.source)), 'inferred', options);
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
  return load(CasFile.onDisk(file), true, options);
}

function bytesOf(content: Uint8Array | string): Buffer {
  // The mark overrules the encoding that an XML declaration names, which a text has left behind.
  if (typeof content === 'string') return Buffer.from(content.replace(/^\ufeff?/, '\ufeff'));
  if (ArrayBuffer.isView(content)) return asBuffer(content);
  throw new SpanlightError('wrong-value', 'the content of a CAS file must be a Uint8Array or a string.');
}

/** Like `loadCas`, from a file's bytes or its text. `file` is only named in errors. */
export function parseCas(content: Uint8Array | string, options: LoadCasOptions & { file?: string } = {}): Cas {
  return load(CasFile.inMemory(bytesOf(content), options.file), false, options);
}

/** The same CAS, with inferred types for all that lenient loading would keep aside. Built-in types stay as they are. */
export function parseWidened(bytes: Buffer, known: TypeSystem): Cas {
  const content = CasFile.inMemory(bytes);
  return fill(content, content.newCas(inferTypeSystem(content.source, known)), 'lenient', {});
}
