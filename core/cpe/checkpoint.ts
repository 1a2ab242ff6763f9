import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { SpanlightError } from '../errors.ts';
import { fileError, readBytes, writeFileAtomic } from '../io/files.ts';
import { type Fingerprint, firstChange } from './fingerprint.ts';

const FORMAT = 'spanlight-checkpoint';
const VERSION = 1;
const NEWLINE = 0x0a;
/** The most that a Map holds. */
const MOST_NAMES = 2 ** 24;
const START_AFRESH = 'Run without resuming to start from the first document.';

interface Header {
  format: string;
  version: number;
  run: string;
  pipeline: Fingerprint;
}

function parse(line: Buffer): unknown {
  try {
    return JSON.parse(line.toString('utf8').replace(/^\ufeff/, ''));
  } catch {
    return undefined;
  }
}

/** The lines that were written to their end. A killed process may leave a part of one more. */
function* wholeLines(content: Buffer): Generator<Buffer> {
  for (
    let start = 0, end = content.indexOf(NEWLINE);
    end >= 0;
    start = end + 1, end = content.indexOf(NEWLINE, start)
  ) {
    yield content.subarray(start, end);
  }
}

const damaged = (file: string, line: number) =>
  new SpanlightError('damaged-checkpoint', 'the checkpoint is damaged.', { place: { file, line }, hint: START_AFRESH });

function readHeader(content: Buffer, file: string): Header {
  const [line = content] = wholeLines(content);
  const header = parse(line) as Header | null | undefined;
  if (header?.format === FORMAT && Number.isInteger(header.version)) return header;
  const hint = 'Name another file for the checkpoint, or remove this one.';
  throw new SpanlightError('not-a-checkpoint', 'this is not a checkpoint of Spanlight.', { place: { file }, hint });
}

function checkResumable({ version, run, pipeline }: Header, expected: Fingerprint, file: string): void {
  const details = { place: { file }, hint: START_AFRESH };
  if (version > VERSION) {
    throw new SpanlightError('newer-format', 'the checkpoint was written by a newer version of Spanlight.', details);
  }
  if (typeof run !== 'string' || typeof pipeline !== 'object' || pipeline === null) throw damaged(file, 1);
  const change = firstChange(pipeline, expected);
  if (change) {
    const message = `the checkpoint belongs to a different pipeline: ${change} has changed.`;
    throw new SpanlightError('different-pipeline', message, details);
  }
}

function* batchesIn(content: Buffer, file: string): Generator<string[]> {
  let line = 0;
  for (const bytes of wholeLines(content)) {
    if (++line === 1) continue;
    const names = parse(bytes);
    if (!Array.isArray(names)) throw damaged(file, line);
    yield names;
  }
}

function readNames(content: Buffer, file: string): Map<string, number> {
  // Counting takes a fraction of the time and the memory that filling the Map does.
  let total = 0;
  for (const names of batchesIn(content, file)) total += names.length;
  if (total > MOST_NAMES) {
    const message = 'a run cannot be resumed from a checkpoint of more than 16 million documents.';
    throw new SpanlightError('limit-exceeded', message, { place: { file }, hint: 'Go on with <startAt> instead.' });
  }
  const counts = new Map<string, number>();
  for (const names of batchesIn(content, file)) for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

/**
 * A journal of the documents that are done for good: a header line, then lines that are JSON lists of names.
 * It goes by name, not by position, so files may be added to a folder before a run is resumed.
 */
export class Checkpoint {
  readonly file: string;
  /** Whether it goes on from an earlier run. */
  readonly resumed: boolean;
  /** Tells the run from all others, and stays when it is resumed. */
  readonly run: string;
  readonly #earlier: Map<string, number>;
  readonly #start: string | Buffer;
  #descriptor?: number;

  /** Reads and checks the file. Nothing is written before `open()`, so a run that cannot start leaves it as it was. */
  constructor(file: string, pipeline: Fingerprint, resume: boolean) {
    const content = existsSync(file) ? readBytes(file) : Buffer.alloc(0);
    const header = content.length > 0 ? readHeader(content, file) : undefined;
    if (resume && header) checkResumable(header, pipeline, file);
    this.file = file;
    this.resumed = resume && content.includes(NEWLINE);
    this.run = this.resumed && header ? header.run : randomUUID();
    this.#earlier = this.resumed ? readNames(content, file) : new Map();
    this.#start = this.resumed
      ? content.subarray(0, content.lastIndexOf(NEWLINE) + 1)
      : `${JSON.stringify({ format: FORMAT, version: VERSION, run: this.run, pipeline } satisfies Header)}\n`;
  }

  /** Whether an earlier run did this document. Each record answers once, as a reader may give a name twice. */
  take(name: string): boolean {
    const count = this.#earlier.get(name);
    if (count === undefined) return false;
    if (count > 1) this.#earlier.set(name, count - 1);
    else this.#earlier.delete(name);
    return true;
  }

  open(): void {
    try {
      mkdirSync(dirname(this.file), { recursive: true });
      writeFileAtomic(this.file, this.#start);
      this.#descriptor = openSync(this.file, 'a');
    } catch (error) {
      throw fileError(error, this.file, 'written');
    }
  }

  record(names: string[]): void {
    if (names.length === 0 || this.#descriptor === undefined) return;
    try {
      writeFileSync(this.#descriptor, `${JSON.stringify(names)}\n`);
    } catch (error) {
      // A further line would join the torn one.
      this.close();
      throw fileError(error, this.file, 'written');
    }
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }
}
