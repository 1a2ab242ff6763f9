import type { Cas } from '../cas/cas.ts';
import type { Origin } from '../cas/store.ts';
import { guarded } from './component-error.ts';
import type { MaybePromise } from './contract.ts';
import type { Milestone } from './hosted.ts';
import type { Results } from './results.ts';
import type { Scope } from './scope.ts';
import type { ComponentStatistics, Counters } from './statistics.ts';

/** One running instance of an engine, primitive or aggregate. It takes one CAS at a time. */
export interface Stage {
  readonly scope: Scope;
  /** Whether something in it holds results back until `checkpoint`. */
  readonly holdsBack: boolean;
  /**
   * `cas` is the initial view, with no names mapped. A multiplier's work is done only when its outputs are drained.
   * With no `results`, everything is wanted.
   */
  process(cas: Cas, results: Results | undefined): Promise<AsyncIterable<Cas> | undefined>;
  reconfigure(): Promise<void>;
  complete(milestone: Milestone): Promise<void>;
  /** Puts each component's report under its path. */
  checkpoint(reports: Record<string, unknown>): Promise<void>;
  destroy(): Promise<void>;
  statistics(): ComponentStatistics;
}

/** The count stays with the CAS, since several multipliers may each make parts of it. */
export function nextPartOf({ origin, store }: Cas): Origin | undefined {
  const count = Number(store.attachments.get('parts') ?? 0) + 1;
  store.attachments.set('parts', count);
  return origin && { ...origin, part: origin.part ? `${origin.part}.${count}` : `${count}` };
}

/** Tells a component that a batch or the collection has ended, and counts the time that it takes. */
export async function completeTimed(
  scope: Scope,
  counters: Counters,
  milestone: Milestone,
  call: () => MaybePromise<void>,
): Promise<void> {
  const { now } = scope.environment;
  const start = now();
  try {
    await guarded(scope, `failed in ${milestone}`, call);
  } finally {
    counters[milestone === 'batchProcessComplete' ? 'batchCompleteMs' : 'collectionCompleteMs'] += now() - start;
  }
}

/** Calls each in turn even if one fails, so that every component can save its work, then throws the first error. */
export async function forAll<T>(items: Iterable<T>, call: (item: T) => Promise<void>): Promise<void> {
  const errors: unknown[] = [];
  for (const item of items) await call(item).catch((error: unknown) => errors.push(error));
  if (errors.length > 0) throw errors[0];
}

/** Starts one for each item. If one fails, those before it are destroyed. */
export async function startAll<Item, Started extends { destroy(): Promise<void> }>(
  items: Iterable<Item>,
  start: (item: Item) => Promise<Started>,
): Promise<Started[]> {
  const started: Started[] = [];
  try {
    for (const item of items) started.push(await start(item));
    return started;
  } catch (error) {
    await Promise.allSettled(started.map((each) => each.destroy()));
    throw error;
  }
}
