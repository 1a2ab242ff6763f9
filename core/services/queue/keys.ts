import { randomBytes } from 'node:crypto';
import type { Redis } from 'ioredis';

/** Every key and channel starts with it. BullMQ's keys are `PREFIX:run:…`, like ours. */
export const PREFIX = 'spanlight';

/** A coordinator keeps renewing this on its keys, so that they go even if nobody ever connects again. */
export const KEY_LIFE_MS = 600_000;

const RUN_KEY = new RegExp(`^${PREFIX}:(run-[0-9a-f]{16}):`);

/** Only a run that has its offer gets mail, so a late message leaves no key behind. */
const POST = `
if redis.call('EXISTS', KEYS[1]) == 0 then return end
redis.call('RPUSH', KEYS[2], ARGV[1])
redis.call('PEXPIRE', KEYS[2], ${KEY_LIFE_MS})`;

export const newRunId = () => `run-${randomBytes(8).toString('hex')}`;

/** Where all runs announce themselves. Channels, unlike keys, are common to a server's databases. */
export const beatChannel = (db: number) => `${PREFIX}:beats:${db}`;

/** A coordinator subscribes to it and nothing is sent: Redis counts the subscriber for as long as its process lives. */
export const presenceChannel = (run: string) => `${PREFIX}:${run}`;

export const offerKey = (run: string) => `${PREFIX}:${run}:offer`;
export const inboxKey = (run: string) => `${PREFIX}:${run}:inbox`;
export const payloadKey = (run: string, batch: string) => `${PREFIX}:${run}:payload:${batch}`;

export const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Puts a message into a run's inbox. */
export async function post(redis: Redis, run: string, message: Uint8Array): Promise<void> {
  await redis.eval(POST, 2, offerKey(run), inboxKey(run), asBuffer(message));
}

export async function hasCoordinator(redis: Redis, run: string): Promise<boolean> {
  const [, subscribers] = await redis.pubsub('NUMSUB', presenceChannel(run));
  return Number(subscribers) > 0;
}

/** Removes the keys of all runs whose coordinator is gone. One that was only cut off sends its batches again. */
export async function sweep(redis: Redis): Promise<void> {
  const keysByRun = new Map<string, string[]>();
  for await (const keys of redis.scanStream({ match: `${PREFIX}:run-*`, count: 2000 })) {
    for (const key of keys as string[]) {
      const run = RUN_KEY.exec(key)?.[1];
      if (run && !keysByRun.get(run)?.push(key)) keysByRun.set(run, [key]);
    }
  }
  for (const [run, keys] of keysByRun) if (!(await hasCoordinator(redis, run))) await redis.unlink(keys);
}
