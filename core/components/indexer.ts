import { join, resolve } from 'node:path';
import type { Cas } from '../cas/index.ts';
import { loadDescriptor } from '../descriptors/index.ts';
import { locateResource } from '../descriptors/locate.ts';
import type { Annotator, Context, RunCoordinator, RunStart } from '../engine/index.ts';
import { formatPlace, type Problem } from '../errors.ts';
import { IndexWriter, type IndexWriterOptions } from '../search/index.ts';
import { IndexFeeder, type IndexShare } from '../search/indexing/feeder.ts';
import { Configured } from './configured.ts';
import { resultsGone } from './consumers/output-folder.ts';
import { OutputNames } from './consumers/output-names.ts';
import { optionalText, requiredText } from './parameters.ts';

/** Less than a lone writer's, since each thread of a run has a buffer. */
const BUFFERED_SPANS = 2_000_000;

const logTo =
  ({ logger }: Context) =>
  ({ place, message, hint }: Problem) =>
    logger.warn([place && `${formatPlace(place)}:`, message, hint].filter(Boolean).join(' '));

async function openWriter(
  context: Context,
  start: Pick<IndexWriterOptions, 'mode' | 'resume' | 'run'>,
): Promise<IndexWriter> {
  const directory = requiredText(context, 'IndexDirectory');
  const file = optionalText(context, 'IndexBuildSpecification');
  const casDirectory = optionalText(context, 'CasDirectory');
  return new IndexWriter(directory, {
    ...start,
    specification: file ? await loadDescriptor(locateResource(file), { kind: 'indexBuildSpecification' }) : undefined,
    typeSystem: context.typeSystem,
    casDirectory,
    typeSystemFile: casDirectory && join(casDirectory, 'typesystem.xml'),
    bufferedSpans: BUFFERED_SPANS,
    onWarning: logTo(context),
  });
}

/** An empty index would answer each query with no hits, as if all were well. */
function endRun(writer: IndexWriter, completed: boolean, { logger }: Context): void {
  try {
    const reason = completed ? 'no document reached the indexer' : 'the run did not complete';
    if (!writer.isEmpty && (completed || writer.extendsCommit)) writer.commit();
    else if (!writer.extendsCommit) logger.warn(`${reason}, so ${writer.directory} still holds the earlier index.`);
    else if (completed) logger.warn(`${reason}, so no index was written to ${writer.directory}.`);
  } finally {
    writer.close();
  }
}

/**
 * Builds a search index. In a run, each thread's instance feeds the one writer that `startRun` has opened. In a plain
 * engine the instance is the writer, and commits at the end of each batch and of the collection.
 */
export class SemanticSearchCasIndexer extends Configured<IndexWriter | IndexFeeder> implements Annotator {
  readonly #names = new OutputNames();
  #mode: 'replace' | 'update' = 'replace';
  #hasUncommitted = false;

  static async startRun(context: Context, { id, resumed }: RunStart): Promise<RunCoordinator> {
    const writer = await openWriter(context, resumed ? { resume: true } : { mode: 'replace', run: id });
    try {
      if (writer.run !== id) throw resultsGone(writer.directory);
      // Without it, resuming a run that died at once would add to the earlier index instead of replacing it.
      writer.checkpoint();
    } catch (error) {
      writer.close();
      throw error;
    }
    return {
      shared: writer.share,
      commit: (segments) => writer.checkpoint(segments as string[]),
      finish: (status) => endRun(writer, status === 'completed', context),
    };
  }

  protected configure(context: Context) {
    return context.run ? new IndexFeeder(context.run.shared as IndexShare) : openWriter(context, { mode: this.#mode });
  }

  /** Goes on with the same index, unless another folder is named. */
  async reconfigure(context: Context): Promise<void> {
    const { settings } = this;
    if (settings instanceof IndexFeeder) return;
    this.destroy();
    const isSame = resolve(requiredText(context, 'IndexDirectory')) === settings.directory;
    this.#mode = isSame && settings.extendsCommit ? 'update' : 'replace';
    await this.initialize(context);
  }

  process(cas: Cas): void {
    const savedAs = this.#names.of(cas);
    const casDirectory = optionalText(this.context, 'CasDirectory');
    const casFile = casDirectory && resolve(casDirectory, `${savedAs}.xmi`);
    this.settings.add(cas, { name: cas.origin?.name ?? savedAs, casFile });
    this.#hasUncommitted = true;
  }

  checkpoint(): string[] {
    return this.settings instanceof IndexFeeder ? this.settings.flush() : [];
  }

  batchProcessComplete(): void {
    if (this.#hasUncommitted) this.collectionProcessComplete();
  }

  collectionProcessComplete(): void {
    if (this.settings instanceof IndexWriter && !this.settings.isEmpty) this.settings.commit();
    this.#hasUncommitted = false;
  }

  /** Commits what is left, since a program that forgets `collectionProcessComplete` still wants its index. */
  destroy(): void {
    try {
      this.batchProcessComplete();
    } finally {
      this.settings.close();
    }
  }
}
