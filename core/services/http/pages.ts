import type { Service, ServiceStatistics } from '../types.ts';
import { escaped } from './soap.ts';

type Figure = [name: string, help: string, read: (statistics: ServiceStatistics) => number];

/** A name that ends in `_total` is a counter, and any other a gauge. */
const FIGURES: Figure[] = [
  ['processed_total', 'CASes processed without an error.', (of) => of.processed],
  ['failed_total', 'Calls that failed or were refused.', (of) => of.failed],
  ['restarts_total', 'Instances that hung or crashed.', (of) => of.restarts],
  ['analysis_seconds_total', 'Time in process.', (of) => of.engine.ms / 1000],
  ['instances', 'Instances that are started.', (of) => of.instances],
  ['busy_instances', 'Instances that have a call in hand.', (of) => of.busy],
  ['waiting_calls', 'Calls that wait for an instance.', (of) => of.waiting],
];

export async function metricsPage(services: Service[]): Promise<[type: string, text: string]> {
  const { Counter, Gauge, Registry } = await import('prom-client');
  const registry = new Registry();
  const statistics = services.map((service) => service.statistics());
  for (const [name, help, read] of FIGURES) {
    const configuration = { name: `spanlight_service_${name}`, help, labelNames: ['service'], registers: [registry] };
    const metric = name.endsWith('_total') ? new Counter(configuration) : new Gauge(configuration);
    for (const each of statistics) metric.inc({ service: each.name }, read(each));
  }
  return [registry.contentType, await registry.metrics()];
}

export function listPage(services: Service[]): string {
  const items = services.map(({ name, uri, statistics }) => {
    const link = `<a href="${escaped(new URL(uri).pathname, true)}?wsdl">WSDL</a>`;
    return `<li>${escaped(name)} (${link}): ${statistics().processed} documents processed</li>`;
  });
  const list = items.length > 0 ? `<ul>${items.join('\n')}</ul>` : '<p>No service is deployed.</p>';
  return `<!doctype html>\n<html lang="en"><title>Spanlight services</title>\n<h1>Services</h1>\n${list}\n</html>\n`;
}
