import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { messageOf, SpanlightError } from '../errors.ts';

const MOST_BYTES = 256 * 2 ** 20;
/** Entries may share their packed bytes, so without this a few kilobytes could fill the disk. */
const MOST_GROWTH = 200;
const ALWAYS_ALLOWED = 16 * 2 ** 20;
const END = Buffer.from('PK\x05\x06', 'latin1');
const END_64 = Buffer.from('PK\x06\x06', 'latin1');
const CENTRAL_HEADER = 0x02014b50;
const LONGEST_END = 0xffff + 22 + 20 + 56;
const STORED = 0;

interface Entry {
  method: number;
  packedSize: number;
  statedSize: number;
  offset: number;
}

function tooLarge(file: string, what = 'a file in it', limit = `${MOST_BYTES / 2 ** 20} MB`): SpanlightError {
  return new SpanlightError('limit-exceeded', `${what} unpacks to more than the limit of ${limit}.`, {
    place: { file },
  });
}

function reading<Result>(file: string, work: (read: (at: number, length: number) => Buffer, size: number) => Result) {
  let descriptor: number | undefined;
  try {
    const opened = openSync(file, 'r');
    descriptor = opened;
    const { size } = fstatSync(opened);
    const read = (at: number, length: number) => {
      if (at < 0 || at + length > size) throw new Error('a part of it lies beyond its end');
      if (length > MOST_BYTES) throw tooLarge(file);
      const bytes = Buffer.alloc(length);
      return bytes.subarray(0, readSync(opened, bytes, 0, length, at));
    };
    return work(read, size);
  } catch (error) {
    if (error instanceof SpanlightError) throw error;
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(file);
    throw new SpanlightError('damaged-jar', `the jar cannot be read: ${messageOf(error)}.`, {
      place: { file },
      hint: 'Fetch it again, or take it off the class path.',
    });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readDirectory(read: (at: number, length: number) => Buffer, size: number): Map<string, Entry> {
  const tailAt = Math.max(0, size - LONGEST_END);
  const tail = read(tailAt, size - tailAt);
  const end = tail.lastIndexOf(END);
  if (end < 0) throw new Error('it is not a ZIP file, or its end is missing');
  // With over 65,535 entries, a ZIP64 record and its locator come before the usual end.
  const end64 = end >= 76 && tail.subarray(end - 76, end - 72).equals(END_64) ? end - 76 : undefined;
  const length = end64 === undefined ? tail.readUInt32LE(end + 12) : Number(tail.readBigUInt64LE(end64 + 40));
  const claimed = end64 === undefined ? tail.readUInt32LE(end + 16) : Number(tail.readBigUInt64LE(end64 + 48));
  // An executable jar has a script in front, which its offsets do not count.
  const start = tailAt + (end64 ?? end) - length;
  const directory = read(start, length);
  const entries = new Map<string, Entry>();
  for (let at = 0; at < length; ) {
    if (directory.readUInt32LE(at) !== CENTRAL_HEADER) throw new Error('its list of files is damaged');
    const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
    entries.set(directory.toString('utf8', at + 46, nameEnd), {
      method: directory.readUInt16LE(at + 10),
      packedSize: directory.readUInt32LE(at + 20),
      statedSize: directory.readUInt32LE(at + 24),
      offset: directory.readUInt32LE(at + 42) + start - claimed,
    });
    at = nameEnd + directory.readUInt16LE(at + 30) + directory.readUInt16LE(at + 32);
  }
  return entries;
}

/** The files in a jar. A jar of models can have a gigabyte, so only what is asked for is read. */
export class Jar {
  readonly #file: string;
  readonly #entries: Map<string, Entry>;

  constructor(file: string) {
    this.#file = file;
    this.#entries = reading(file, readDirectory);
    // Such a name would lead out of the folder that it is unpacked to.
    for (const name of this.#entries.keys())
      if (/(^|\/)\.\.(\/|$)|^\/|\/$|[\\:\0]/.test(name)) this.#entries.delete(name);
  }

  get names(): string[] {
    return [...this.#entries.keys()];
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  /** Each name with its content, which may take `mostBytes` in all. */
  *files(names: string[], mostBytes: number): Generator<[name: string, bytes: Buffer]> {
    const room = Math.max(ALWAYS_ALLOWED, MOST_GROWTH * reading(this.#file, (_, size) => size));
    const check = (total: number) => {
      if (total > room) throw tooLarge(this.#file, 'the archive', `${MOST_GROWTH} times its size`);
      if (total > mostBytes) throw tooLarge(this.#file, 'the archive', `${mostBytes / 2 ** 30} GB`);
    };
    // The stated sizes refuse an archive before gigabytes are written, but they may be false.
    const stated = names.map((name) => this.#entries.get(name)?.statedSize ?? 0);
    if (stated.some((size) => size > MOST_BYTES)) throw tooLarge(this.#file);
    check(stated.reduce((sum, size) => sum + size, 0));
    let total = 0;
    for (const name of names) {
      const bytes = this.#read(name);
      total += bytes.length;
      check(total);
      yield [name, bytes];
    }
  }

  #read(name: string): Buffer {
    return reading(this.#file, (read) => {
      const entry = this.#entries.get(name);
      if (!entry) throw new Error(`it has no ${name}`);
      const header = read(entry.offset, 30);
      const packed = read(entry.offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28), entry.packedSize);
      return entry.method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: MOST_BYTES });
    });
  }
}
