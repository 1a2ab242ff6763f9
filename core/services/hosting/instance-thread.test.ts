import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { expect, it, onTestFinished } from 'vitest';
import { resolveComponent } from '../../descriptors/resolve.ts';
import { serveInstance } from './instance-thread.ts';

it('reports why its engine cannot start, and then ends without an error of its own', async () => {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  const component = resolveComponent({ kind: 'analysisEngine', name: 'Lost', implementation: './missing.mjs' });
  await serveInstance(port1, { plan: { component }, mailbox: new SharedArrayBuffer(8) }, {});
  expect(receiveMessageOnPort(port2)?.message).toMatchObject({ type: 'failed', problem: { code: 'module-not-found' } });
});
