import type { MessagePort } from 'node:worker_threads';
import type { ComponentRegistry } from '../../engine/contract.ts';
import { buildEngine } from '../../engine/engine.ts';
import { toProblem } from '../../errors.ts';
import { giveBack } from '../spare-buffers.ts';
import { analyse } from './analyse.ts';
import { Mailbox, movable, type Parcel } from './mailbox.ts';
import type { Done, FromInstance, InstanceData, Job } from './protocol.ts';

const REPORT_MS = 100;

/** Acts at once, and from then on at most every REPORT_MS. Statistics cost more to send than a short document. */
function throttled(action: () => void): () => void {
  let state: 'ready' | 'resting' | 'wanted' = 'ready';
  return function ask() {
    if (state !== 'ready') {
      state = 'wanted';
      return;
    }
    action();
    state = 'resting';
    setTimeout(() => {
      const isWanted = state === 'wanted';
      state = 'ready';
      if (isWanted) ask();
    }, REPORT_MS);
  };
}

/** The main function of the thread that holds one instance of a service. */
export async function serveInstance(
  port: MessagePort,
  data: InstanceData,
  components: ComponentRegistry,
): Promise<void> {
  // Whatever its type says, postMessage returns true, which must not pass for an engine below.
  const send = (message: FromInstance, moved: ArrayBuffer[] = []) => void port.postMessage(message, moved);
  const { component, externalSettings } = data.plan;
  const mailbox = new Mailbox(data.mailbox);
  const setup = { components, externalSettings };
  const engine = await buildEngine(component, { ...setup, log: (entry) => send({ type: 'log', entry }) }).catch(
    (error: unknown) => send({ type: 'failed', problem: toProblem(error) }),
  );
  if (!engine) return;
  const cas = engine.newCas();
  const report = () => send({ type: 'statistics', statistics: engine.statistics() });
  const reportSoon = throttled(report);
  const done = ({ bytes, ms }: Done) => {
    const parcel = bytes && mailbox.put(bytes);
    send({ type: 'done', holdsBack: engine.holdsBack, bytes: parcel, ms }, movable(parcel));
    if (bytes) giveBack(bytes);
  };
  port.on('message', (job: Job<Parcel>) => {
    const work =
      'bytes' in job
        ? analyse(engine, cas, { ...job, bytes: mailbox.open(job.bytes) })
        : engine[job.call]().then(() => ({}));
    work.finally(reportSoon).then(done, (error: unknown) => send({ type: 'failed', problem: toProblem(error) }));
  });
  report();
  done({});
}
