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

/** Unpacks the first entry that `wanted` picks by its base name. fflate expands it no further than its stated size. */
function firstEntry(bytes: Buffer, wanted: (name: string) => unknown, file?: string) {
  const { unzipSync }: typeof import('fflate') = createRequire(import.meta.url)('fflate');
  const examples: string[] = [];
  let count = 0;
  const filter = ({ name, size, originalSize }: import('fflate').UnzipFileInfo) => {
    const base = name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    if (base.startsWith('.') || !wanted(base)) return false;
    if (++count <= 3) examples.push(name);
    if (count === 1 && Math.max(size, originalSize) > roomFor(bytes)) throw tooLarge(bytes, file);
    return count === 1;
  };
  try {
    const content = Object.values(unzipSync(bytes, { filter })).at(0);
    return { content: content && asBuffer(content), count, examples };
  } catch (error) {
    throw damaged('ZIP', error, file);
  }
}

/** INCEpTION exports a document as a ZIP file of its XMI and a TypeSystem.xml. */
function unzip(bytes: Buffer, file?: string): Unpacked {
  const { content, count, examples } = firstEntry(bytes, formatOfName, file);
  if (content && count === 1) return { bytes: content, typeSystem: firstEntry(bytes, isTypeSystemName, file).content };
  const held = count === 0 ? 'no CAS file' : `${count} CAS files, such as ${examples.join(', ')}`;
  const hint = 'A ZIP file must hold one XMI, XCAS or JSON file. Unpack any other and open the folder.';
  throw new SpanlightError('not-a-cas', `the ZIP file holds ${held}.`, { hint, place: { file } });
}

/** Takes off gzip or ZIP, which it knows by the content. */
export function unpack(bytes: Buffer, file?: string): Unpacked {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return { bytes: gunzip(bytes, file) };
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8 ? unzip(bytes, file) : { bytes };
}
