import { SpanlightError } from '../../core/errors.ts';
import { openIndex } from '../../core/search/searching/open.ts';
import type { SearchIndex, TagInfo } from '../../core/search/types.ts';
import { followSamples } from '../bundled.ts';

interface Held {
  directory: string;
  index: SearchIndex;
  /** The calls that read it, and one more while it is the latest. */
  users: number;
}

let latest: Held | undefined;

function release(held: Held | undefined): void {
  if (held && --held.users === 0) held.index.close();
}

/** Counting the tags reads every attribute, and the screen asks for them again and again. */
function openCounted(directory: string): SearchIndex {
  const index = openIndex(directory);
  let tags: TagInfo[] | undefined;
  const info = { ...index.info, originalsDirectory: followSamples(index.info.originalsDirectory) };
  return { ...index, info, tags: () => (tags ??= index.tags()) };
}

function acquire(directory: string): Held {
  if (latest?.directory !== directory || !latest.index.isCurrent()) {
    release(latest);
    latest = undefined;
    latest = { directory, index: openCounted(directory), users: 1 };
  }
  latest.users++;
  return latest;
}

/** Works on an index's latest commit. An earlier one stays open until its last query has ended. */
export async function withIndex<Result>(
  directory: string,
  work: (index: SearchIndex) => Result | Promise<Result>,
): Promise<Result> {
  const held = acquire(directory);
  try {
    return await work(held.index);
  } finally {
    release(held);
  }
}

const lanes = new Map<string, AbortController>();

export function cancel(lane: string): void {
  lanes.get(lane)?.abort();
}

/** Cancels the work that is under way in a lane, and takes its place. */
export async function superseding<Result>(
  lane: string,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  cancel(lane);
  const controller = new AbortController();
  lanes.set(lane, controller);
  try {
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.aborted ? new SpanlightError('cancelled', 'the query was cancelled.') : error;
  } finally {
    if (lanes.get(lane) === controller) lanes.delete(lane);
  }
}
