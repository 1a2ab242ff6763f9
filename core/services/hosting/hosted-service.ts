import { availableParallelism } from 'node:os';
import type { Milestone } from '../../engine/hosted.ts';
import { getLogger, type LogEntry, type Logger, printLogEntry } from '../../engine/logger.ts';
import { forAll } from '../../engine/stage.ts';
import { type ComponentStatistics, sumStatistics } from '../../engine/statistics.ts';
import { messageOf, SpanlightError } from '../../errors.ts';
import { LIMITS } from '../limits.ts';
import { metadataXml } from '../metadata.ts';
import type { ServiceStatistics } from '../types.ts';
import { stayAwake } from './awake.ts';
import { Instance } from './instance.ts';
import type { ServicePlan } from './plan.ts';
import type { Analysis, Done, Job } from './protocol.ts';

const CORES = availableParallelism();
const WATCH_MS = 50;
/** How long a call whose client has left may keep others waiting. Ending a consumer loses what it has collected. */
const GRACE_MS = { engine: 250, consumer: 30_000 };
const CLOSING_MS = 30_000;

interface Call {
  job: Job;
  /** Set where it is for one instance only. */
  instance?: Instance;
  left?: AbortSignal;
  /** When it began to wait, and later when it began to run. */
  since: number;
  abandonedMs: number;
  resolve(done: Done): void;
  reject(error: unknown): void;
}

const busy = (message: string) => new SpanlightError('service-busy', message);

/** The instances of one service, and the calls that wait for them. It knows nothing of protocols. */
export class HostedService {
  readonly plan: ServicePlan;
  readonly metadata: string;
  readonly logger: Logger;
  readonly #log: (entry: LogEntry) => void;
  /** Each with its call, or with what it does instead. */
  readonly #instances = new Map<Instance, Call | 'starting' | 'idle'>();
  readonly #waiting = new Set<Call>();
  readonly #counts = { processed: 0, failed: 0, restarts: 0 };
  readonly #startedAt = performance.now();
  readonly #watch = setInterval(() => this.#lookIn(), WATCH_MS).unref();
  /** The work of the instances that are gone. */
  #past: ComponentStatistics[] = [];
  #closing?: Promise<void>;

  private constructor(plan: ServicePlan, log: (entry: LogEntry) => void) {
    this.plan = plan;
    this.metadata = metadataXml(plan.component);
    this.logger = getLogger(plan.name, log);
    this.#log = log;
  }

  static async start(plan: ServicePlan, log = printLogEntry): Promise<HostedService> {
    const service = new HostedService(plan, log);
    try {
      await Promise.all(Array.from({ length: plan.instances.least }, () => service.#add().started));
      return service;
    } catch (error) {
      await service.close().catch(() => {});
      throw error;
    }
  }

  /** `left` tells that nobody waits for the answer any more. */
  async analyse(job: Analysis, left: AbortSignal): Promise<Done> {
    try {
      if (this.#closing) throw busy('the service is stopping.');
      if (this.#waiting.size >= LIMITS.waitingCalls) throw busy(`${LIMITS.waitingCalls} calls are waiting already.`);
      this.#expectMore();
      const done = await this.#enqueue({ job, left });
      this.#expectMore();
      this.#counts.processed++;
      return done;
    } catch (error) {
      this.#counts.failed++;
      this.logger.warn(messageOf(error));
      throw error;
    }
  }

  /** Tells every instance, after the calls that came before. */
  async complete(call: Milestone | 'destroy'): Promise<void> {
    const calls = [...this.#instances.keys()].map((instance) => this.#enqueue({ job: { call }, instance }));
    await Promise.allSettled(calls);
    await forAll(calls, async (each) => void (await each));
  }

  statistics(): ServiceStatistics {
    const live = [...this.#instances.keys()].flatMap(({ statistics }) => statistics ?? []);
    return {
      name: this.plan.name,
      instances: this.#instances.size,
      busy: [...this.#instances.values()].filter((state) => typeof state !== 'string').length,
      waiting: this.#waiting.size,
      ...this.#counts,
      uptimeMs: Math.round(performance.now() - this.#startedAt),
      engine: sumStatistics([...this.#past, ...live]),
    };
  }

  /** Finishes the calls that it has, and destroys the components. */
  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    const endAll = () => {
      for (const instance of this.#instances.keys()) instance.abandon('was stopped');
    };
    const timer = setTimeout(endAll, CLOSING_MS);
    try {
      await this.complete('destroy');
    } catch (error) {
      this.logger.warn(messageOf(error));
    }
    clearTimeout(timer);
    clearInterval(this.#watch);
    for (const instance of this.#instances.keys()) instance.end();
  }

  /** A reply soon follows a call, and the next call a reply. Polling for them must not take a core from an instance. */
  #expectMore(): void {
    if (this.#instances.size < CORES) stayAwake();
  }

  #add(): Instance {
    const instance: Instance = new Instance(this.plan, this.#log, (loss) => this.#lose(instance, loss));
    this.#instances.set(instance, 'starting');
    instance.started.then(
      () => this.#free(instance),
      (error: unknown) => {
        instance.end();
        this.#remove(instance);
        if (this.#instances.size === 0) for (const call of this.#waiting) this.#refuse(call, error);
      },
    );
    return instance;
  }

  #lose(instance: Instance, loss: SpanlightError): void {
    const state = this.#instances.get(instance);
    if (state === 'starting') return;
    this.#remove(instance);
    if (this.#closing) {
      for (const call of this.#instances.size === 0 ? this.#waiting : []) this.#refuse(call, loss);
      return;
    }
    this.#counts.restarts++;
    // One that dies between calls could do so for ever, and is replaced only when a call needs it.
    if (state === 'idle') this.logger.warn(loss.message);
    else this.#add();
  }

  #remove(instance: Instance): void {
    this.#instances.delete(instance);
    if (instance.statistics) this.#past = [sumStatistics([...this.#past, instance.statistics])];
    for (const call of this.#waiting) if (call.instance === instance && this.#waiting.delete(call)) call.resolve({});
  }

  #enqueue(request: Pick<Call, 'job' | 'instance' | 'left'>): Promise<Done> {
    return new Promise((resolve, reject) => {
      this.#waiting.add({ ...request, since: performance.now(), abandonedMs: 0, resolve, reject });
      for (const [instance, state] of this.#instances) if (state === 'idle') this.#free(instance);
      const starting = [...this.#instances.values()].filter((state) => state === 'starting').length;
      const canGrow = !request.instance && this.#instances.size < this.plan.instances.most;
      if (canGrow && this.#waiting.size > starting) this.#add();
    });
  }

  /** Gives an instance the first call that it can take. */
  #free(instance: Instance): void {
    if (instance.loss) return;
    this.#instances.set(instance, 'idle');
    for (const call of this.#waiting) {
      if (call.instance && call.instance !== instance) continue;
      this.#waiting.delete(call);
      this.#instances.set(instance, call);
      call.since = performance.now();
      instance
        .run(call.job)
        .finally(() => this.#free(instance))
        .then(call.resolve, call.reject);
      return;
    }
  }

  #refuse(call: Call, error: unknown): void {
    this.#waiting.delete(call);
    call.reject(error);
  }

  #lookIn(): void {
    const { waitMs, callMs, component } = this.plan;
    const now = performance.now();
    for (const call of this.#waiting) {
      if (call.left?.aborted) this.#refuse(call, busy('a client left before its call began.'));
      else if (call.left && waitMs > 0 && now - call.since > waitMs)
        this.#refuse(call, busy(`no instance became free within ${waitMs} ms.`));
    }
    for (const [instance, call] of [...this.#instances]) {
      if (typeof call === 'string') continue;
      const collects = instance.holdsBack || component.kind === 'casConsumer' || !component.multipleDeploymentAllowed;
      if (call.left?.aborted) call.abandonedMs += WATCH_MS;
      if (callMs > 0 && now - call.since > callMs)
        instance.abandon(`was stopped after the callTimeout of ${callMs} ms`);
      else if (call.abandonedMs > GRACE_MS[collects ? 'consumer' : 'engine'] && this.#waiting.size > 0)
        instance.abandon('was stopped, since its client had left and others were waiting');
    }
  }
}
