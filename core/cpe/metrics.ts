import type { Registry } from 'prom-client';
import { checkArgument, checkOptions, expected, isData, OBJECT, TEXT } from '../arguments.ts';
import type { ComponentStatistics } from '../engine/statistics.ts';
import { SpanlightError } from '../errors.ts';
import type { Run } from './types.ts';

export interface MetricsOptions {
  /** What the name of each metric starts with. The default is `spanlight_`. */
  prefix?: string;
  /** A prom-client registry. The default is prom-client's global one. */
  registry?: Registry;
}

type Measured = Pick<Run, 'statistics' | 'progress'> | { statistics(): ComponentStatistics };

const MEASURED = expected('a run or an engine', (value) => isData(value) && typeof value.statistics === 'function');

type Sample = [labels: Record<string, string>, value: number];

/** A metric whose name ends in `_total` is a counter, and any other a gauge. */
interface Metric {
  name: string;
  help: string;
  label?: string;
  read(): Sample[];
}

function flatten(components: ComponentStatistics[], above = ''): [path: string, ComponentStatistics][] {
  return components.flatMap((component) => {
    const path = above + component.name;
    return [[path, component], ...flatten(component.delegates, `${path}/`)];
  });
}

function componentMetrics(read: () => ComponentStatistics[]): Metric[] {
  const metric = (name: string, help: string, value: (of: ComponentStatistics) => number): Metric => ({
    name,
    help,
    label: 'component',
    read: () => flatten(read()).map(([component, statistics]) => [{ component }, value(statistics)]),
  });
  return [
    metric('cases_processed_total', 'CASes processed.', (of) => of.cases),
    metric('cases_per_second', 'CASes processed over the analysis time.', (of) => of.casesPerSecond),
    metric('analysis_seconds_total', 'Time in process.', (of) => of.ms / 1000),
    metric('batch_complete_seconds_total', 'Time in batchProcessComplete.', (of) => of.batchCompleteMs / 1000),
    metric(
      'collection_complete_seconds_total',
      'Time in collectionProcessComplete.',
      (of) => of.collectionCompleteMs / 1000,
    ),
    metric('service_call_seconds_total', 'Time in calls to a service.', (of) => of.serviceCallMs / 1000),
  ];
}

function runMetrics(run: Pick<Run, 'statistics' | 'progress'>): Metric[] {
  const states = ['processed', 'failed', 'skipped'] as const;
  return [
    ...componentMetrics(() => run.statistics().components),
    {
      name: 'documents',
      help: 'Documents by what became of them.',
      label: 'state',
      read: () => states.map((state) => [{ state }, run.progress()[state]]),
    },
    {
      name: 'documents_per_second',
      help: 'Documents finished in a second, of late.',
      read: () => [[{}, run.progress().documentsPerSecond]],
    },
    {
      name: 'annotations_total',
      help: 'Annotations that reached the end of the pipeline.',
      label: 'type',
      read: () => Object.entries(run.statistics().annotations).map(([type, count]) => [{ type }, count]),
    },
  ];
}

/** Publishes the live statistics of a run or an engine as Prometheus metrics. Returns a function that withdraws them. */
export async function registerMetrics(source: Measured, options: MetricsOptions = {}): Promise<() => void> {
  checkArgument('the source', source, MEASURED);
  checkOptions(options, { prefix: TEXT, registry: OBJECT });
  const { Counter, Gauge, register } = await import('prom-client');
  const { prefix = 'spanlight_', registry = register } = options;
  if (!/^([a-zA-Z_:][\w:]*)?$/.test(prefix)) {
    const hint = 'Use letters, digits, "_" and ":", and no digit at the start.';
    throw new SpanlightError('invalid-option', `"${prefix}" cannot start the name of a metric.`, { hint });
  }
  const metrics = 'progress' in source ? runMetrics(source) : componentMetrics(() => [source.statistics()]);
  if (metrics.some(({ name }) => registry.getSingleMetric(prefix + name))) {
    const hint = 'Give each run or engine its own prefix or its own registry.';
    throw new SpanlightError('invalid-option', `the registry has metrics with the prefix "${prefix}" already.`, {
      hint,
    });
  }
  for (const { name, help, label, read } of metrics) {
    const configuration = {
      name: prefix + name,
      help,
      labelNames: label ? [label] : [],
      registers: [registry],
      collect,
    };
    const metric = name.endsWith('_total') ? new Counter(configuration) : new Gauge(configuration);
    function collect(): void {
      metric.reset();
      for (const [labels, value] of read()) metric.inc(labels, value);
    }
  }
  return () => {
    for (const { name } of metrics) registry.removeSingleMetric(prefix + name);
  };
}
