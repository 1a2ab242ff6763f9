import type { MessagePort } from 'node:worker_threads';
import type { ComponentRegistry } from '../../engine/contract.ts';
import { buildEngine } from '../../engine/engine.ts';
import { toProblem } from '../../errors.ts';
import { analyse } from './analyse.ts';
import type { ServicePlan } from './plan.ts';
import type { Done, FromInstance, Job } from './protocol.ts';

/** The main function of the thread that holds one instance of a service. */
export async function serveInstance(
  port: MessagePort,
  plan: ServicePlan,
  components: ComponentRegistry,
): Promise<void> {
  const send = (message: FromInstance, moved: ArrayBuffer[] = []) => port.postMessage(message, moved);
  const { component, externalSettings } = plan;
  const setup = { components, externalSettings };
  const engine = await buildEngine(component, { ...setup, log: (entry) => send({ type: 'log', entry }) }).catch(
    (error: unknown) => send({ type: 'failed', problem: toProblem(error) }),
  );
  if (!engine) return;
  const cas = engine.newCas();
  const done = (result: Done = {}) => {
    const state = { statistics: engine.statistics(), holdsBack: engine.holdsBack };
    send({ type: 'done', ...state, ...result }, result.bytes ? [result.bytes.buffer] : []);
  };
  port.on('message', async (job: Job) => {
    try {
      done('bytes' in job ? await analyse(engine, cas, job) : await engine[job.call]().then(() => ({})));
    } catch (error) {
      send({ type: 'failed', statistics: engine.statistics(), problem: toProblem(error) });
    }
  });
  done();
}
