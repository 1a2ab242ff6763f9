import { createRequire } from 'node:module';
import { gunzipSync } from 'node:zlib';
import { messageOf, SpanlightError } from '../../errors.ts';
import { asBuffer } from '../../io/decode.ts';
import { formatOfName, isTypeSystemName } from '../names.ts';

/** A CAS file's own bytes, and the type system that was packed with them. */
interface Unpacked {
  bytes: Buffer;
  typeSystem?: Buffer;
}

const MOST_MEGABYTES = 500;
const MOST_BYTES = MOST_MEGABYTES * 2 ** 20;
/** Real CAS files shrink by 10 to 30 times. Parsing takes several times their size, so a small file must stay small. */
const MOST_GROWTH = 200;
const ALWAYS_ALLOWED = 16 * 2 ** 20;

const roomFor = (packed: Buffer) => Math.min(MOST_BYTES, Math.max(ALWAYS_ALLOWED, MOST_GROWTH * packed.length));

function tooLarge(packed: Buffer, file?: string): SpanlightError {
  const limit = roomFor(packed) === MOST_BYTES ? `${MOST_MEGABYTES} MB` : `${MOST_GROWTH} times its size`;
  const message = `the file expands to more than the limit of ${limit}.`;
  return new SpanlightError('limit-exceeded', message, { hint: 'Unpack it first.', place: { file } });
}

function damaged(kind: string, cause: unknown, file?: string): SpanlightError {
  if (cause instanceof SpanlightError) return cause;
  const message = `the ${kind} file is damaged or encrypted: ${messageOf(cause)}.`;
  return new SpanlightError('damaged-archive', message, { place: { file }, cause });
}

function gunzip(bytes: Buffer, file?: string): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: roomFor(bytes), chunkSize: 1 << 18 });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE'
      ? tooLarge(bytes, file)
      : damaged('gzip', error, file);
  }
}

/** The entries that `wanted` picks by their base names. fflate expands an entry no further than its stated size. */
function entries(bytes: Buffer, wanted: (name: string) => unknown, file?: string): [string, Uint8Array][] {
  const { unzipSync }: typeof import('fflate') = createRequire(import.meta.url)('fflate');
  let total = 0;
  const filter = ({ name, size, originalSize }: import('fflate').UnzipFileInfo) => {
    const base = name.slice(name.search(/[^/\\]*$/));
    if (base.startsWith('.') || !wanted(base)) return false;
    total += Math.max(size, originalSize);
    if (total > roomFor(bytes)) throw tooLarge(bytes, file);
    return true;
  };
  try {
    return Object.entries(unzipSync(bytes, { filter }));
  } catch (error) {
    throw damaged('ZIP', error, file);
  }
}

/** INCEpTION exports a document as a ZIP file of its XMI and a TypeSystem.xml. */
function unzip(bytes: Buffer, file?: string): Unpacked {
  const documents = entries(bytes, formatOfName, file);
  if (documents.length !== 1) {
    const names = documents.slice(0, 3).map(([name]) => name);
    const held = names.length === 0 ? 'no CAS file' : `${documents.length} CAS files, such as ${names.join(', ')}`;
    const hint = 'A ZIP file must hold one XMI, XCAS or JSON file. Unpack any other and open the folder.';
    throw new SpanlightError('not-a-cas', `the ZIP file holds ${held}.`, { hint, place: { file } });
  }
  const [typeSystem] = entries(bytes, isTypeSystemName, file);
  return { bytes: asBuffer(documents[0][1]), typeSystem: typeSystem && asBuffer(typeSystem[1]) };
}

/** Takes off gzip or ZIP, which it knows by the content. */
export function unpack(bytes: Buffer, file?: string): Unpacked {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return { bytes: gunzip(bytes, file) };
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8 ? unzip(bytes, file) : { bytes };
}
