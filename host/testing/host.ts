import { onTestFinished } from 'vitest';
import { fromProblem } from '../../core/errors.ts';
import { folderWith } from '../../testing/files.ts';
import { createHost } from '../host.ts';

/** A host that is closed after the test. Its `ask` gives a call's value, or throws its problem. */
export function testHost(dataFolder = folderWith(), options = {}) {
  const host = createHost({ dataFolder, ...options });
  onTestFinished(() => host.close());
  async function ask(channel, request = undefined) {
    const reply = await host.call(channel, request);
    if ('problem' in reply) throw fromProblem(reply.problem);
    return reply.value;
  }
  return { ...host, ask, dataFolder };
}
