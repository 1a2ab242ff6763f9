import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { checkArgument, checkOptions, expected, PATH, PATHS, TEXT } from '../arguments.ts';
import { fromProblem, type Place, SpanlightError } from '../errors.ts';
import { decodeXml } from '../io/decode.ts';
import { fileError, readBytes } from '../io/files.ts';
import { byteOrderMarkOf } from './encoding.ts';
import { checkLimit } from './limits.ts';
import type { Descriptor, DescriptorKind, DescriptorOf, DescriptorOrigin } from './model.ts';
import { type Inspection, readXml } from './read.ts';
import { KIND_NAMES } from './schema/roots.ts';
import { parseXml } from './xml/parse.ts';

export interface LoadOptions<Kind extends DescriptorKind = DescriptorKind> {
  /** Folders in which to find imports by name and resources. The descriptor remembers them. */
  dataPath?: string[];
  /** The kind or kinds that it must be. */
  kind?: Kind | readonly Kind[];
}

const isKind = (value: unknown) => typeof value === 'string' && Object.hasOwn(KIND_NAMES, value);

const LOAD_OPTIONS = {
  dataPath: PATHS,
  kind: expected(`one or more of ${Object.keys(KIND_NAMES).join(', ')}`, (value) => [value].flat().every(isKind)),
};

const checkSize = (bytes: number, file?: string) => checkLimit('megabytes', bytes / 2 ** 20, { file });

/** Reads a text, and lists its faults where `parseDescriptor` would throw the first. Malformed XML still throws. */
export function inspectText(
  source: string,
  { file, dataPath }: Pick<DescriptorOrigin, 'file' | 'dataPath'> = {},
): Inspection {
  const path = file === undefined ? undefined : resolve(file);
  checkSize(source.length, path);
  const { descriptor, problems, isComplete, skipped } = readXml(parseXml(source, path));
  descriptor.source = source;
  if (path) descriptor.file = path;
  if (dataPath?.length) descriptor.dataPath = dataPath.map((folder) => resolve(folder));
  return { descriptor, problems, isComplete, skipped };
}

/** The bytes of a file that a descriptor may name, so never those of a device or a pipe. */
export function readSmallFile(file: string): Buffer {
  try {
    const stats = statSync(file);
    if (!stats.isFile() && !stats.isDirectory()) throw new Error('it is not a regular file');
    checkSize(stats.size, file);
  } catch (error) {
    throw fileError(error, file, 'read');
  }
  return readBytes(file);
}

export function inspectFile(file: string, dataPath?: string[]): Inspection {
  const path = resolve(file);
  const bytes = readSmallFile(path);
  const inspection = inspectText(decodeXml(bytes, path), { file: path, dataPath });
  const mark = byteOrderMarkOf(bytes);
  if (mark) inspection.descriptor.byteOrderMark = mark;
  return inspection;
}

/** Narrows a descriptor to the given kinds, or says what it is instead. */
export function expectKind<Kind extends DescriptorKind>(
  descriptor: Descriptor,
  kind: Kind | readonly Kind[] | undefined,
  place: Place | undefined = descriptor.place,
): DescriptorOf<Kind> {
  const kinds: readonly DescriptorKind[] = typeof kind === 'string' ? [kind] : (kind ?? [descriptor.kind]);
  if (kinds.includes(descriptor.kind)) return descriptor as DescriptorOf<Kind>;
  const needed = new Intl.ListFormat('en', { type: 'disjunction' }).format(kinds.map((each) => KIND_NAMES[each]));
  const subject = descriptor.file && descriptor.file !== place?.file ? descriptor.file : 'this descriptor';
  const actual = KIND_NAMES[descriptor.kind] ?? `of the unknown kind "${descriptor.kind}"`;
  throw new SpanlightError('wrong-descriptor-kind', `${subject} is ${actual}, but ${needed} is needed.`, { place });
}

function accept<Kind extends DescriptorKind>({ descriptor, problems }: Inspection, { kind }: LoadOptions<Kind>) {
  const error = problems.find(({ severity }) => severity === 'error');
  if (error) throw fromProblem(error);
  return expectKind(descriptor, kind);
}

/** Reads a descriptor from XML text. `file` is where its relative imports start from. */
export function parseDescriptor<Kind extends DescriptorKind = DescriptorKind>(
  text: string,
  options: LoadOptions<Kind> & { file?: string } = {},
): DescriptorOf<Kind> {
  checkArgument('the XML', text, TEXT);
  checkOptions(options, { ...LOAD_OPTIONS, file: PATH });
  return accept(inspectText(text, options), options);
}

export function readDescriptor<Kind extends DescriptorKind = DescriptorKind>(
  file: string,
  options: LoadOptions<Kind> = {},
): DescriptorOf<Kind> {
  return accept(inspectFile(file, options.dataPath), options);
}

/** Reads a descriptor of any kind. Its imports are followed only when it is used. */
export async function loadDescriptor<Kind extends DescriptorKind = DescriptorKind>(
  file: string,
  options: LoadOptions<Kind> = {},
): Promise<DescriptorOf<Kind>> {
  checkArgument('the file', file, PATH);
  checkOptions(options, LOAD_OPTIONS);
  return readDescriptor(file, options);
}
