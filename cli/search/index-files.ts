import { readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { type Cas, createCas } from '../../core/cas/cas.ts';
import { loadCasDefinition } from '../../core/descriptors/cas-definition.ts';
import { readDescriptor } from '../../core/descriptors/load.ts';
import { type Problem, SpanlightError, toProblem } from '../../core/errors.ts';
import { listCasFiles, loadCas } from '../../core/formats/index.ts';
import { isTypeSystemName } from '../../core/formats/names.ts';
import { isWithin } from '../../core/io/paths.ts';
import { IndexWriter, openIndex } from '../../core/search/index.ts';
import { counted, formatCount } from '../format.ts';
import { report, shortPath } from '../report.ts';

export interface IndexFlags {
  out: string;
  spec?: string;
  typesystem?: string;
  lenient?: boolean;
  update?: boolean;
  delete?: string[];
  compact?: boolean;
  json?: boolean;
  datapath?: string[];
}

interface Outcome {
  indexed: number;
  deleted: number;
  failures: { document: string; message: string }[];
}

interface Source {
  folder: string;
  files: { name: string; file: string }[];
}

/** Files below the folder that the index was built from keep their names, so that an update replaces them. */
function findFiles(input: string, indexedFolder: string | undefined): Source {
  const files = listCasFiles(input);
  if (files.length === 0) {
    const hint = 'Make XMI files from texts with "spanlight analyze", which can also index them with --index.';
    throw new SpanlightError('no-documents', 'this folder holds no CAS files.', { place: { file: input }, hint });
  }
  const given = statSync(input).isFile() ? dirname(resolve(input)) : resolve(input);
  const folder = indexedFolder && isWithin(given, indexedFolder) ? indexedFolder : given;
  const nameOf = (file: string) =>
    relative(folder, file)
      .replaceAll(sep, '/')
      .replace(/(?<=[^/])\.[^./]*$/, '');
  return { folder, files: files.map(({ file }) => ({ name: nameOf(file), file })) };
}

function typeSystemFileIn(folder: string): string | undefined {
  const name = readdirSync(folder).find(isTypeSystemName);
  return name && join(folder, name);
}

/** The folder that an index was built from. `mayBeNew` allows for there being no index yet. */
function indexedFolderOf(directory: string, mayBeNew: boolean): string | undefined {
  try {
    const index = openIndex(directory);
    index.close();
    return index.info.casDirectory;
  } catch (error) {
    if (mayBeNew && ['not-found', 'not-an-index'].includes(toProblem(error).code)) return undefined;
    throw error;
  }
}

/** A collection's files tend to share their warnings, and one of each is enough. */
function warnOnce(): (problem: Problem) => void {
  const given = new Set<string>();
  return (problem) => {
    if (!given.has(problem.message)) report(problem);
    given.add(problem.message);
  };
}

function fail(outcome: Outcome, document: string, problem: Problem): void {
  report(problem);
  outcome.failures.push({ document, message: problem.message });
}

function addFiles(writer: IndexWriter, { files }: Source, load: (file: string) => Cas, outcome: Outcome) {
  const taken = new Map<string, string>();
  for (const { name, file } of files) {
    let cas: Cas;
    try {
      const other = taken.get(name);
      if (other) throw new SpanlightError('duplicate-document', `the name "${name}" is taken by ${shortPath(other)}.`);
      cas = load(file);
    } catch (error) {
      const problem = toProblem(error);
      fail(outcome, name, { ...problem, place: { file, ...problem.place } });
      continue;
    }
    writer.add(cas, { name, casFile: file });
    taken.set(name, file);
    outcome.indexed++;
  }
}

function printOutcome({ indexed, deleted, failures }: Outcome, documents: number, flags: IndexFlags): void {
  const failed = failures.length;
  if (failed > 0) process.exitCode = 1;
  const changes = Object.entries({ indexed, deleted, failed }).filter(([, count]) => count > 0);
  const summary = `${shortPath(flags.out)} holds ${counted(documents, 'document')}`;
  const details = changes.map(([what, count]) => `${formatCount(count)} ${what}`).join(', ');
  const text = details ? `${summary} (${details}).` : `${summary}.`;
  console.log(flags.json ? JSON.stringify({ documents, indexed, deleted, failed, failures }) : text);
}

export async function indexFiles(input: string | undefined, flags: IndexFlags): Promise<void> {
  const { out, spec, typesystem, lenient, datapath: dataPath } = flags;
  const updates = Boolean(flags.update || flags.delete || input === undefined);
  const indexedFolder = updates ? indexedFolderOf(out, input !== undefined) : undefined;
  const source = input === undefined ? undefined : findFiles(input, indexedFolder);
  const into = typesystem ? createCas(loadCasDefinition(typesystem, { dataPath })) : undefined;
  const onWarning = warnOnce();
  const writer = new IndexWriter(out, {
    mode: updates ? 'update' : 'replace',
    specification: spec ? readDescriptor(spec, { dataPath, kind: 'indexBuildSpecification' }) : undefined,
    casDirectory: source?.folder,
    typeSystemFile: typesystem ?? (source && typeSystemFileIn(source.folder)),
    onWarning,
  });
  try {
    const outcome: Outcome = { indexed: 0, deleted: 0, failures: [] };
    for (const name of flags.delete ?? []) {
      if (writer.delete(name)) outcome.deleted++;
      else
        fail(outcome, name, toProblem(new SpanlightError('unknown-document', `the index has no document "${name}".`)));
    }
    if (source) addFiles(writer, source, (file) => loadCas(file, { into, lenient, onWarning }), outcome);
    if (source && outcome.indexed + outcome.deleted === 0 && (!updates || writer.isEmpty)) {
      throw new SpanlightError('no-documents', 'no file could be read, so no index was written.', {
        place: { file: input },
      });
    }
    printOutcome(outcome, writer.commit({ compact: flags.compact }), flags);
  } finally {
    writer.close();
  }
}
