import { checkArgument, expected, TEXT } from '../arguments.ts';
import { Cas } from '../cas/cas.ts';
import { TypeSystem } from '../cas/type-system.ts';
import { casDefinitionOf } from '../descriptors/cas-definition.ts';
import { OWN_FRAMEWORK } from '../descriptors/defaults.ts';
import type { CpeSofaMapping, ResolvedComponent } from '../descriptors/model.ts';
import { SpanlightError } from '../errors.ts';
import { ComponentError, guarded } from './component-error.ts';
import { viewFor } from './context.ts';
import type { CasInitializer, CollectionReader, SourceDocument } from './contract.ts';
import { Hosted } from './hosted.ts';
import { checkKind, checkParameters, rootScope } from './scope.ts';
import type { ComponentOptions, RunSetup } from './setup.ts';
import { forAll } from './stage.ts';
import { checkCas, StartedComponent } from './started.ts';
import type { ComponentStatistics } from './statistics.ts';

const LISTED = expected('one that documents() gave', (value) => TEXT.fits((value as SourceDocument | null)?.name));

/** Bounds the memory of an endless collection. */
const REMEMBERED_NAMES = 1_000_000;

/** Writers and the indexer would replace a document's results with those of its namesake. */
function refusingRepeats(): (name: string) => void {
  const seen = new Set<string>();
  return (name) => {
    if (seen.has(name)) {
      const hint = 'Results are stored by name, so put what tells the two apart into it, such as a folder or an id.';
      throw new SpanlightError('duplicate-document', `two documents are named "${name}".`, { hint });
    }
    if (seen.size === REMEMBERED_NAMES) seen.clear();
    seen.add(name);
  };
}

/** A collection reader: it lists documents, and puts any of them into a CAS. */
export class Reader extends StartedComponent {
  readonly #reader: Hosted<CollectionReader>;
  readonly #initializer: Hosted<CasInitializer> | undefined;

  /** @internal */
  constructor(reader: Hosted<CollectionReader>, initializer?: Hosted<CasInitializer>) {
    super(reader.scope);
    this.#reader = reader;
    this.#initializer = initializer;
  }

  async *documents(): AsyncGenerator<SourceDocument> {
    this.checkAlive();
    const { framework, implementation } = this.scope.component;
    const isUsers = framework === OWN_FRAMEWORK && !implementation?.startsWith('spanlight:');
    const checkName = isUsers ? refusingRepeats() : undefined;
    try {
      for await (const document of await this.#reader.instance.documents()) {
        if (typeof document?.name !== 'string' || document.name === '') {
          throw new SpanlightError('invalid-component', 'documents() must yield objects that have a name.');
        }
        checkName?.(document.name);
        yield document;
      }
    } catch (error) {
      throw new ComponentError(this.scope.path, 'failed', error);
    }
  }

  /** The size of the collection, if the reader knows it. */
  async count(): Promise<number | undefined> {
    this.checkAlive();
    return guarded(this.scope, 'failed', () => this.#reader.instance.count?.());
  }

  /** Resets the CAS, and puts a document that `documents` listed into it. */
  async fill(document: SourceDocument, cas: Cas): Promise<void> {
    checkArgument('the document', document, LISTED);
    checkCas(cas);
    this.checkAlive();
    const { instance, task, counters } = this.#reader;
    const { now } = this.scope.environment;
    const start = now();
    const whole = new Cas(cas.store);
    whole.reset();
    whole.origin = { name: document.name, ...(document.file && { file: document.file }) };
    counters.cases++;
    try {
      task.cas = viewFor(this.scope, whole, 'fill');
      const initializer = this.#initializer && ((source: Uint8Array) => this.#initialize(source, whole));
      if (instance.fill) await instance.fill(document, task.cas, initializer);
      else await fillWithText(document, task.cas, initializer);
    } catch (error) {
      throw error instanceof ComponentError ? error : new ComponentError(this.scope.path, 'failed', error);
    } finally {
      task.cas = undefined;
      counters.ms += now() - start;
    }
  }

  override async reconfigure(): Promise<void> {
    this.checkAlive();
    checkParameters(this.scope.parameters);
    await forAll(this.#parts(), (part) => part.reconfigure());
  }

  statistics(): ComponentStatistics {
    return this.#reader.counters.report(this.name);
  }

  destroy(): Promise<void> {
    this.destroyed ??= forAll(this.#parts(), (part) => part.destroy());
    return this.destroyed;
  }

  #parts(): (Hosted<CollectionReader> | Hosted<CasInitializer>)[] {
    return this.#initializer ? [this.#reader, this.#initializer] : [this.#reader];
  }

  async #initialize(source: Uint8Array, cas: Cas): Promise<void> {
    if (!this.#initializer) return;
    const { scope, instance, task } = this.#initializer;
    const view = viewFor(scope, cas, 'fill');
    task.cas = view;
    await guarded(scope, 'failed', () => instance.initializeCas(source, view));
  }
}

async function fillWithText(document: SourceDocument, cas: Cas, initializer?: (source: Uint8Array) => Promise<void>) {
  if (typeof document.text !== 'string') {
    throw new SpanlightError('invalid-component', `"${document.name}" has no text, and the reader has no fill().`);
  }
  if (initializer) await initializer(new TextEncoder().encode(document.text));
  else cas.documentText = document.text;
  if (document.language) cas.documentLanguage = document.language;
}

export interface ReaderSetup extends ComponentOptions, RunSetup {
  initializer?: { component: ResolvedComponent; sofaMappings?: CpeSofaMapping[] };
}

export async function buildReader(component: ResolvedComponent, setup: ReaderSetup): Promise<Reader> {
  const { initializer } = setup;
  checkKind(component, 'a collection reader', 'collectionReader');
  if (initializer) checkKind(initializer.component, 'a CAS initializer', 'casInitializer');
  const typeSystem =
    setup.typeSystem ?? new TypeSystem(casDefinitionOf(component, ...(initializer ? [initializer.component] : [])));
  const reader = await Hosted.start<CollectionReader>(rootScope(component, { ...setup, typeSystem }), 'documents', {});
  if (!initializer) return new Reader(reader);
  let started: Hosted<CasInitializer> | undefined;
  try {
    const sofaMappings = initializer.sofaMappings?.length ? initializer.sofaMappings : setup.sofaMappings;
    const scope = rootScope(initializer.component, { ...setup, typeSystem, name: undefined, sofaMappings });
    started = await Hosted.start<CasInitializer>(scope, 'initializeCas', {});
    reader.instance.useInitializer?.(started.instance);
    return new Reader(reader, started);
  } catch (error) {
    await Promise.allSettled([reader.destroy(), started?.destroy()]);
    throw error;
  }
}
