import { AsyncLocalStorage } from 'node:async_hooks';
import { userFrame } from '../../engine/component-error.ts';
import { formatPlace, messageOf } from '../../errors.ts';
import type { DocumentFailure } from '../types.ts';

interface Call {
  component: string;
  document?: string;
  returned: boolean;
}

const calls = new AsyncLocalStorage<Call>();

/** Makes a call of a user's code, so that the timers and promises which it leaves behind can be traced to it. */
export async function traced<T>(component: string, document: string | undefined, action: () => Promise<T>): Promise<T> {
  const call = { component, document, returned: false };
  try {
    return await calls.run(call, action);
  } finally {
    call.returned = true;
  }
}

/**
 * Keeps the thread when an uncaught error comes from a call that has returned. Ending it would blame the document in
 * hand, and redoing the culprit would end the next thread too.
 */
export function reportLateErrors(report: (failure: DocumentFailure) => void): void {
  process.on('uncaughtException', (error) => {
    const call = calls.getStore();
    if (call?.returned) {
      const cause = [formatPlace(userFrame(error)), messageOf(error)].filter(Boolean).join(': ');
      const message = `work that process() started and did not await has failed since: ${cause}`;
      report({ document: call.document ?? '', component: call.component, message, code: 'late-error' });
    } else if (process.listenerCount('uncaughtException') === 1) {
      throw error;
    }
  });
}
