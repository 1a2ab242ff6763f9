/** What a component has done. Times are in milliseconds. */
export interface ComponentStatistics {
  name: string;
  /** CASes processed. */
  cases: number;
  /** `cases` over the analysis time. */
  casesPerSecond: number;
  /** Analysis time, that of the delegates included. */
  ms: number;
  batchCompleteMs: number;
  collectionCompleteMs: number;
  serviceCallMs: number;
  delegates: ComponentStatistics[];
}

/** The time that a component took for one CAS. */
export interface ProcessTrace {
  name: string;
  ms: number;
  delegates: ProcessTrace[];
}

export class Counters {
  cases = 0;
  ms = 0;
  batchCompleteMs = 0;
  collectionCompleteMs = 0;
  serviceCallMs = 0;

  report(name: string, delegates: ComponentStatistics[] = []): ComponentStatistics {
    const { cases, ms, batchCompleteMs, collectionCompleteMs, serviceCallMs } = this;
    const casesPerSecond = ms > 0 ? (1000 * cases) / ms : 0;
    return { name, cases, casesPerSecond, ms, batchCompleteMs, collectionCompleteMs, serviceCallMs, delegates };
  }

  add(other: ComponentStatistics): void {
    this.cases += other.cases;
    this.ms += other.ms;
    this.batchCompleteMs += other.batchCompleteMs;
    this.collectionCompleteMs += other.collectionCompleteMs;
    this.serviceCallMs += other.serviceCallMs;
  }
}

/** The sum over the instances of one component, of which there must be at least one. */
export function sumStatistics(instances: ComponentStatistics[]): ComponentStatistics {
  const sum = new Counters();
  for (const instance of instances) sum.add(instance);
  const delegates = instances[0].delegates.map((_, i) => sumStatistics(instances.map((each) => each.delegates[i])));
  return sum.report(instances[0].name, delegates);
}

/** What happened between two readings, without the delegates that were not called. */
export function traceBetween(before: ComponentStatistics, after: ComponentStatistics): ProcessTrace {
  const delegates = after.delegates.flatMap((delegate, i) =>
    delegate.cases > before.delegates[i].cases ? [traceBetween(before.delegates[i], delegate)] : [],
  );
  return { name: after.name, ms: after.ms - before.ms, delegates };
}
