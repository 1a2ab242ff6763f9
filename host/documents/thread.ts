import type { HostContext } from '../handlers.ts';
import type { Thread } from '../thread.ts';
import type { DocumentsThread } from './documents.worker.ts';

const threads = new WeakMap<HostContext, Thread<DocumentsThread>>();
let lastId = 0;

/** The thread that holds every document in view, whether it came from a file or from an engine on trial. */
export function documentsThread(host: HostContext): Thread<DocumentsThread> {
  const thread = threads.get(host) ?? host.thread<DocumentsThread>('documents');
  threads.set(host, thread);
  return thread;
}

/** Counted outside the thread, so that an id from before a crash never names another document. */
export const newDocumentId = () => ++lastId;
