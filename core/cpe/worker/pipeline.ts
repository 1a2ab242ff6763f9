import { deserialize, serialize } from 'node:v8';
import { CasBackup } from '../../cas/backup.ts';
import { type Cas, createCas } from '../../cas/cas.ts';
import { type CasSnapshot, restoreSnapshot, takeSnapshot } from '../../cas/snapshot.ts';
import { OWN_FRAMEWORK } from '../../descriptors/defaults.ts';
import type { ResolvedComponent } from '../../descriptors/model.ts';
import { localComponents } from '../../descriptors/resolve.ts';
import type { Annotator, ComponentRegistry } from '../../engine/contract.ts';
import { buildEngine, type Engine } from '../../engine/engine.ts';
import { loadClass } from '../../engine/implementations.ts';
import { buildReader, type Reader } from '../../engine/reader.ts';
import { compileFilter, type Filter } from '../filter.ts';
import { READER } from '../plan.ts';
import type { Job, Keeping, Outcome, StepStatistics } from '../protocol.ts';
import { stepSetups } from '../step-setup.ts';
import type { Link } from './link.ts';
import { describeFault } from './problems.ts';
import { HostedStage, LocalStage, type Stage } from './stages.ts';

/** The methods of the user's own classes in a component. */
function ownClasses(component: ResolvedComponent, registry: ComponentRegistry): Promise<Partial<Annotator>[]> {
  const loading = localComponents(component).flatMap(({ implementation, framework, file }) =>
    implementation && framework === OWN_FRAMEWORK && !Object.hasOwn(registry, implementation)
      ? loadClass({ implementation, framework, file }, registry).then((Class) => Class.prototype)
      : [],
  );
  return Promise.all(loading);
}

const mayCollect = (methods: Partial<Annotator>) =>
  !methods.checkpoint && (methods.batchProcessComplete || methods.collectionProcessComplete);

/** The components on one thread: those of its leg, or the one step that the thread hosts. */
export class Pipeline {
  /** By step. */
  readonly engines = new Map<number, Engine>();
  readonly keeping: Keeping = { buffering: [], collecting: [] };
  reader?: Reader;
  readonly #link: Link;
  readonly #cas: Cas;
  readonly #stages: Stage[] = [];
  readonly #filters: (Filter | undefined)[];
  /** The current document's CASes that go on to the next leg. */
  readonly #onward: CasSnapshot[] = [];

  private constructor(link: Link, cas: Cas) {
    this.#link = link;
    this.#cas = cas;
    this.#filters = link.setup.plan.steps.map(({ filter }) =>
      filter ? compileFilter(filter, cas.typeSystem) : undefined,
    );
  }

  static async start(link: Link, registry: ComponentRegistry): Promise<Pipeline> {
    const { plan, leg, hosts } = link.setup;
    const setupOf = await stepSetups(plan, registry, (entry) => link.send({ type: 'log', entry }));
    const pipeline = new Pipeline(link, createCas(setupOf(plan.steps[READER]).typeSystem));
    const backup = new CasBackup();
    for (const [index, step] of plan.steps.entries()) {
      if (index < leg.from || index >= leg.to || (hosts !== undefined && hosts !== index)) continue;
      link.position.enter(index, 'initialize');
      if (index === READER) {
        pipeline.reader = await buildReader(step.component, setupOf(step));
      } else if (step.single && hosts === undefined) {
        pipeline.#stages[index] = new HostedStage(link, index);
      } else {
        const engine = await buildEngine(step.component, setupOf(step));
        const own = await ownClasses(step.component, registry);
        pipeline.engines.set(index, engine);
        if (engine.holdsBack) pipeline.keeping.buffering.push(index);
        if (own.some(mayCollect)) pipeline.keeping.collecting.push(index);
        pipeline.#stages[index] = new LocalStage(link, index, engine, backup, own.length > 0);
      }
    }
    link.position.leave();
    return pipeline;
  }

  statistics(): StepStatistics {
    return this.#link.setup.plan.steps.map((_, step) =>
      (step === READER ? this.reader : this.engines.get(step))?.statistics(),
    );
  }

  /** Leads a document through every step of the leg. */
  async run(job: Job): Promise<void> {
    const { leg, plan } = this.#link.setup;
    if (!job.parcel) await this.#load(job);
    for (const snapshot of job.parcel ? (deserialize(job.parcel) as CasSnapshot[]) : []) {
      restoreSnapshot(this.#cas.store, snapshot);
      await this.#lead(this.#cas, leg.from, job);
    }
    if (leg.to === plan.steps.length) return;
    const onward = this.#onward.splice(0);
    this.#link.send({ type: 'parcel', parcel: onward.length > 0 ? serialize(onward) : new Uint8Array() });
  }

  async #load(job: Job): Promise<void> {
    const { position, setup } = this.#link;
    position.enter(READER, 'process');
    try {
      await this.reader?.fill(job.document, this.#cas);
      position.leave();
    } catch (error) {
      position.leave();
      const problem = describeFault(error, setup.plan.steps[READER].name);
      await this.#link.ask({ type: 'fault', step: READER, problem, recovered: false });
      return;
    }
    await this.#lead(this.#cas, READER + 1, job);
  }

  /** Puts another thread's CAS through the step that this one hosts. */
  async host(step: number, snapshot: CasSnapshot): Promise<Outcome> {
    const { store } = this.#cas;
    const outputs: CasSnapshot[] = [];
    restoreSnapshot(store, snapshot);
    const goesOn = await this.#stages[step].process(
      this.#cas,
      async (output) => void outputs.push(takeSnapshot(output.store)),
    );
    const changed = goesOn && this.#link.setup.plan.steps[step].modifiesCas;
    return { goesOn, outputs, cas: changed ? takeSnapshot(store) : undefined };
  }

  async #lead(cas: Cas, from: number, job: Job): Promise<void> {
    const { switches, setup } = this.#link;
    for (let step = from; step < setup.leg.to; step++) {
      if (job.skip?.includes(step) || switches.isDisabled(step) || this.#filters[step]?.(cas) === false) continue;
      if (!(await this.#stages[step].process(cas, (output) => this.#lead(output, step + 1, job)))) return;
    }
    if (setup.leg.to < setup.plan.steps.length) this.#onward.push(takeSnapshot(cas.store));
    else if (!job.again) this.#count(cas);
  }

  #count({ store }: Cas): void {
    const { annotationCounts } = this.#link.setup;
    for (const view of store.views) {
      for (const { type, size } of view.bags) if (type.isAnnotation) annotationCounts[type.code] += size;
    }
  }
}
