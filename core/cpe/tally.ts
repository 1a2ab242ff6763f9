import { Counters, sumStatistics } from '../engine/statistics.ts';
import type { Plan } from './plan.ts';
import type { StepStatistics } from './protocol.ts';
import type { Station } from './station.ts';
import type { RunStatistics } from './types.ts';

export type TallySource = Pick<Station, 'statistics' | 'annotationCounts'>;

/** The statistics of all the threads that a run has had. */
export class Tally {
  readonly #plan: Plan;
  readonly #sources: TallySource[] = [];

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  add(source: TallySource): void {
    this.#sources.push(source);
  }

  /** All the sources as one. */
  sum(): TallySource {
    const { steps, typeNames } = this.#plan;
    const statistics: StepStatistics = steps.map((_, step) => {
      const instances = this.#sources.flatMap((source) => source.statistics[step] ?? []);
      return instances.length > 0 ? sumStatistics(instances) : undefined;
    });
    const countOf = (code: number) => this.#sources.reduce((sum, source) => sum + source.annotationCounts[code], 0);
    return { statistics, annotationCounts: Float64Array.from(typeNames, (_, code) => countOf(code)) };
  }

  read(): RunStatistics {
    const { steps, typeNames } = this.#plan;
    const { statistics, annotationCounts } = this.sum();
    const counts = typeNames.map((name, code) => [name, annotationCounts[code]] as const);
    return {
      components: steps.map(({ name }, step) => statistics[step] ?? new Counters().report(name)),
      annotations: Object.fromEntries(counts.filter(([, count]) => count > 0)),
    };
  }
}
