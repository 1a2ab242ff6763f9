// A file whose pages each have a checksum, so that any part of it can be read and checked without the rest.
import { closeSync, fstatSync, fsyncSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { SpanlightError } from '../../errors.ts';
import { fileError } from '../../io/files.ts';
import { movePath } from '../../io/move.ts';
import { ByteReader, PADDING } from './bytes.ts';
import { checkVersion, damaged, FORMAT_VERSION } from './faults.ts';
import { parseShaped, type Shape } from './shapes.ts';

const PAGE = 4096;
const BUFFERED = 64 * PAGE;
const MAGIC = 'SPLX';
/** The footer's size, the version, the checksum of the page table and all after it, and the magic. */
const TRAILER = 16;

export type Region = [offset: number, size: number];

/** Writes to a temporary name. The file gets its own name only when it is whole and on the disk. */
export class PagedWriter {
  readonly file: string;
  /** The bytes written so far. */
  size = 0;
  readonly #temporary: string;
  readonly #buffer = Buffer.allocUnsafe(BUFFERED);
  readonly #checksums: number[] = [];
  #descriptor: number | undefined;
  #filled = 0;

  constructor(file: string) {
    this.file = file;
    this.#temporary = `${file}.tmp`;
    this.#guarded(() => {
      this.#descriptor = openSync(this.#temporary, 'wx');
    });
  }

  write(bytes: Buffer): Region {
    for (let from = 0; from < bytes.length; ) {
      const copied = bytes.copy(this.#buffer, this.#filled, from);
      from += copied;
      this.#filled += copied;
      if (this.#filled === BUFFERED) this.#flush();
    }
    this.size += bytes.length;
    return [this.size - bytes.length, bytes.length];
  }

  finish(footer: object): void {
    this.#flush();
    const table = Buffer.alloc(4 * this.#checksums.length);
    for (const [page, checksum] of this.#checksums.entries()) table.writeUInt32LE(checksum, 4 * page);
    const json = Buffer.from(JSON.stringify(footer));
    const tail = Buffer.concat([table, json, Buffer.alloc(TRAILER)]);
    const trailer = tail.subarray(-TRAILER);
    trailer.writeUInt32LE(json.length, 0);
    trailer.writeUInt32LE(FORMAT_VERSION, 4);
    trailer.writeUInt32LE(crc32(tail.subarray(0, -8)), 8);
    trailer.write(MAGIC, 12);
    this.#put(tail);
    this.#guarded(() => {
      fsyncSync(this.#descriptor ?? -1);
      this.#close();
      movePath(this.#temporary, this.file);
    });
  }

  abandon(): void {
    this.#close();
    rmSync(this.#temporary, { force: true });
  }

  #flush(): void {
    const filled = this.#buffer.subarray(0, this.#filled);
    for (let at = 0; at < filled.length; at += PAGE) this.#checksums.push(crc32(filled.subarray(at, at + PAGE)));
    this.#put(filled);
    this.#filled = 0;
  }

  #put(bytes: Buffer): void {
    this.#guarded(() => {
      for (let at = 0; at < bytes.length; ) at += writeSync(this.#descriptor ?? -1, bytes, at);
    });
  }

  #close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (this.#descriptor !== undefined) this.abandon();
      throw fileError(error, this.file, 'written');
    }
  }
}

export class PagedFile<Footer> {
  readonly file: string;
  readonly size: number;
  /** Stands for the whole file, since it covers the checksums of the pages. */
  readonly checksum: number;
  readonly footer: Footer;
  readonly #table: Buffer;
  readonly #dataSize: number;
  /** A merge or a wildcard reads the postings of many small terms, which share their pages. */
  #recent: { start: number; pages: Buffer } = { start: 0, pages: Buffer.alloc(0) };
  #descriptor: number | undefined;

  constructor(file: string, footerShape: Shape) {
    this.file = file;
    try {
      this.#descriptor = openSync(file, 'r');
      this.size = fstatSync(this.#descriptor).size;
      const trailer = this.size < TRAILER ? undefined : this.#fetch(this.size - TRAILER, TRAILER);
      if (trailer?.toString('latin1', 12) !== MAGIC) throw damaged(file, 'its end is missing');
      const beforeFooter = this.size - TRAILER - trailer.readUInt32LE(0);
      if (beforeFooter < 0) throw damaged(file, 'it is too short');
      const tableSize = 4 * Math.ceil(beforeFooter / (PAGE + 4));
      this.#dataSize = Math.max(0, beforeFooter - tableSize);
      const tail = this.#fetch(this.#dataSize, this.size - 8 - this.#dataSize);
      this.checksum = trailer.readUInt32LE(8);
      if (crc32(tail) !== this.checksum) throw damaged(file, 'the checksum of its footer is wrong');
      checkVersion(file, trailer.readUInt32LE(4));
      this.#table = tail.subarray(0, tableSize);
      this.footer = parseShaped(tail.toString('utf8', tableSize, tail.length - 8), footerShape, file, 'its footer');
    } catch (error) {
      this.close();
      const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
      throw isMissing ? damaged(file, 'it is missing') : fileError(error, file, 'read');
    }
  }

  reader(region: Region): ByteReader {
    return new ByteReader(this.read(region), this.file);
  }

  read([offset, size]: Region): Buffer {
    if (!(offset >= 0 && size >= 0 && offset + size <= this.#dataSize))
      throw damaged(this.file, 'a part lies outside it');
    const { start, pages } = this.#recent;
    if (offset >= start && offset + size <= start + pages.length && size > 0)
      return pages.subarray(offset - start, offset - start + size);
    const first = offset - (offset % PAGE);
    const fresh = this.#readPages(first, offset + size);
    if (fresh.length <= 2 * PAGE) this.#recent = { start: first, pages: fresh };
    return fresh.subarray(offset - first, offset - first + size);
  }

  #readPages(start: number, end: number): Buffer {
    const pages = this.#fetch(start, Math.min(this.#dataSize, Math.ceil(end / PAGE) * PAGE) - start);
    for (let at = 0; at < pages.length; at += PAGE) {
      if (crc32(pages.subarray(at, at + PAGE)) !== this.#table.readUInt32LE((4 * (start + at)) / PAGE)) {
        throw damaged(this.file, `the checksum of the page at byte ${start + at} is wrong`);
      }
    }
    return pages;
  }

  verify(): void {
    for (let at = 0; at < this.#dataSize; at += BUFFERED) this.#readPages(at, at + BUFFERED);
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #fetch(offset: number, size: number): Buffer {
    if (this.#descriptor === undefined) throw new SpanlightError('index-closed', 'the index has been closed.');
    const bytes = Buffer.allocUnsafe(size + PADDING);
    try {
      for (let at = 0; at < size; ) {
        const count = readSync(this.#descriptor, bytes, at, size - at, offset + at);
        if (count === 0) throw damaged(this.file, 'it has been cut short');
        at += count;
      }
    } catch (error) {
      throw fileError(error, this.file, 'read');
    }
    return bytes.subarray(0, size);
  }
}
