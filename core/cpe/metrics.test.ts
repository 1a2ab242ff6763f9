import { Registry } from 'prom-client';
import { expect, it } from 'vitest';
import { createEngine } from '../create.ts';
import { registerMetrics } from './metrics.ts';
import { part, pipeline } from './testing/pipelines.ts';

it('publishes a run under a prefix in a registry, until it is withdrawn', async () => {
  const registry = new Registry();
  const run = pipeline(['fine', 'fine', 'throw'], [['Faulty', { name: 'Say "hi"' }]], {
    dropCasOnException: true,
  }).start();
  const withdraw = await registerMetrics(run, { prefix: 'acme_', registry });
  await run.result;
  await registry.metrics();
  expect((await registry.metrics()).split('\n')).toEqual(
    expect.arrayContaining([
      'acme_cases_processed_total{component="Say \\"hi\\""} 3',
      'acme_documents{state="failed"} 1',
      'acme_annotations_total{type="test.Mark"} 2',
    ]),
  );
  await expect(registerMetrics(run, { prefix: 'acme_', registry })).rejects.toMatchObject({ code: 'invalid-option' });
  withdraw();
  expect(registry.getMetricsAsArray()).toEqual([]);
});

it("publishes a plain engine's delegates by their paths", async () => {
  const registry = new Registry();
  const engine = await createEngine({
    kind: 'analysisEngine',
    name: 'All',
    delegates: [{ key: 'first', descriptor: part('Numberer', '') }],
  });
  await registerMetrics(engine, { registry });
  const cas = engine.newCas();
  cas.documentText = 'text';
  await engine.process(cas);
  expect(await registry.metrics()).toContain('spanlight_cases_processed_total{component="All/first"} 1\n');
});
