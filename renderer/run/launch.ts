import type { RunRequest, RunSummary } from '../../host/contract/runs.ts';
import { capitalize } from '../shared/format.ts';
import { call, problemOf } from '../shared/host.ts';
import { ask } from '../shared/notices.ts';
import { withLogin } from './queue.ts';

async function start(request: RunRequest): Promise<RunSummary | undefined> {
  try {
    return await call('runs.start', request);
  } catch (error) {
    const { code, message, hint } = problemOf(error);
    if (code !== 'results-in-the-way') throw error;
    const text = `${capitalize(message)} ${hint}`;
    const answer = await ask({ title: 'Keep the earlier results?', text, options: ['Replace them', 'Keep a copy'] });
    return answer && call('runs.start', { ...request, keep: answer === 'Keep a copy' });
  }
}

/** Starts a run, unless the user thinks better of it when asked for a password or about earlier results. */
export const launch = (request: RunRequest) => withLogin(request.queue, () => start(request));
