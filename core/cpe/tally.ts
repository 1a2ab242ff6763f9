import { Counters, sumStatistics } from '../engine/statistics.ts';
import type { Plan } from './plan.ts';
import type { Station } from './station.ts';
import type { RunStatistics } from './types.ts';

/** The statistics of all the threads that a run has had. */
export class Tally {
  readonly #plan: Plan;
  readonly #sources: Pick<Station, 'statistics' | 'annotationCounts'>[] = [];

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  add(source: Pick<Station, 'statistics' | 'annotationCounts'>): void {
    this.#sources.push(source);
  }

  read(): RunStatistics {
    const { steps, typeNames } = this.#plan;
    const instancesOf = (step: number) => this.#sources.flatMap(({ statistics }) => statistics[step] ?? []);
    const countOf = (code: number) =>
      this.#sources.reduce((sum, source) => sum + (source.annotationCounts[code] ?? 0), 0);
    const counts = typeNames.map((name, code) => [name, countOf(code)] as const);
    return {
      components: steps.map(({ name }, step) => {
        const instances = instancesOf(step);
        return instances.length > 0 ? sumStatistics(instances) : new Counters().report(name);
      }),
      annotations: Object.fromEntries(counts.filter(([, count]) => count > 0)),
    };
  }
}
