import { BOOLEAN, checkArgument, checkOptions, FUNCTION, PATH } from '../arguments.ts';
import { INITIAL_VIEW } from '../cas/built-in-types.ts';
import type { Cas } from '../cas/cas.ts';
import { CAS } from '../cas/cas.ts';
import type { TypeSystem } from '../cas/type-system.ts';
import { TYPE_SYSTEM } from '../cas/type-system.ts';
import { type Problem, SpanlightError } from '../errors.ts';
import { asBuffer } from '../io/decode.ts';
import type { Strictness } from './read/builder.ts';
import { CasFile, empty } from './read/cas-file.ts';
import { inferTypeSystem } from './read/infer.ts';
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

const OPTIONS = { typeSystem: TYPE_SYSTEM, into: CAS, lenient: BOOLEAN, onWarning: FUNCTION };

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
  checkArgument('the file', file, PATH);
  checkOptions(options, OPTIONS);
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
  checkOptions(options, { ...OPTIONS, file: PATH });
  return load(CasFile.inMemory(bytesOf(content), options.file), false, options);
}

/** The same CAS, with inferred types for all that lenient loading would keep aside. Built-in types stay as they are. */
export function parseWidened(bytes: Buffer, known: TypeSystem): Cas {
  const content = CasFile.inMemory(bytes);
  return fill(content, content.newCas(inferTypeSystem(content.source, known)), 'lenient', {});
}
