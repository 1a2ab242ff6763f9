import { constants } from 'node:buffer';
import { type Cas, createCas } from '../../cas/cas.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import { type Problem, SpanlightError } from '../../errors.ts';
import { readBytes } from '../../io/files.ts';
import { type RecordSource, SourceText } from '../records.ts';
import { CasBuilder, type Strictness } from './builder.ts';
import { piecesOf, sizeIfLarge, startOf } from './pieces.ts';
import { openSource } from './source.ts';
import { unpack } from './unpack.ts';
import { readXmiBytes, startsAsPlainXmi } from './xmi-bytes.ts';

const BYTES_A_CELL = 12;
const LARGE_HEAP = 1 << 18;

interface Parts {
  size: number;
  bytes(): Buffer;
  pieces?(): Iterable<Buffer>;
  packedTypes?: Buffer;
}

/** A CAS file, which is read, decoded and parsed only as far as is needed. */
export class CasFile {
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

export function empty(cas: Cas): void {
  const { origin } = cas;
  cas.reset();
  cas.origin = origin;
}
