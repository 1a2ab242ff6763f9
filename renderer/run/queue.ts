import { create } from 'zustand';
import type { Problem } from '../../host/contract/index.ts';
import type { Queue } from '../../host/contract/runs.ts';
import { call, problemOf } from '../shared/host.ts';
import { ask } from '../shared/notices.ts';
import { save, saved, useSaved } from '../shared/session.ts';

const KEY = 'pipeline.queue';

/** Where the Pipeline screen sends its runs. It belongs to the workbench, and to no descriptor. */
export const useQueue = () => useSaved<Queue | undefined>(KEY, undefined);

/** What is typed may hold a password, so it is saved only as the host gives it back. */
export const useTypedQueue = create<{ typed?: string; refusal?: Problem }>(() => ({}));

/** Takes up what has been typed. It fails if that is no address, and a run must then not start here instead. */
export async function settleQueue(): Promise<Queue | undefined> {
  const { typed } = useTypedQueue.getState();
  const queue = saved<Queue | undefined>(KEY, undefined);
  if (typed === undefined) return queue;
  try {
    const next = typed.trim()
      ? await call('runs.queue', { queue: { url: typed, sharedDisk: queue?.sharedDisk } })
      : undefined;
    save(KEY, next);
    if (useTypedQueue.getState().typed === typed) useTypedQueue.setState({}, true);
    return next;
  } catch (error) {
    useTypedQueue.setState({ refusal: problemOf(error) });
    throw error;
  }
}

/** Does `work`, and once more with a password if the host asks for one. Gives nothing if the user has none. */
export async function withLogin<Result>(
  queue: Queue | undefined,
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!queue || problemOf(error).code !== 'queue-password-needed') throw error;
    let password = '';
    const answer = await ask({
      title: 'Log in to the queue',
      text: `${queue.url} needs a password. It is remembered until the workbench ends, and never saved.`,
      options: ['Log in'],
      onPassword: (typed) => (password = typed),
    });
    if (!answer) return undefined;
    await call('runs.queue', { queue, password });
    return withLogin(queue, work);
  }
}
