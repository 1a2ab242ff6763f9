import { isIP } from 'node:net';
import type { Redis, RedisOptions } from 'ioredis';
import type { LogEntry } from '../../engine/logger.ts';
import { messageOf, SpanlightError } from '../../errors.ts';
import { PASSWORD_VARIABLE, type QueueAddress } from './address.ts';
import { ioredis } from './libraries.ts';

const FIRST_ANSWER_MS = 4000;
const STEP_MS = 100;
const RECONNECT_MS = 250;

/** Gives the promise's value, or undefined once the time is up. A command waits for ever while Redis is away. */
export function within<T>(ms: number, promise: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), ms);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

function optionsFor({ host, port, db, tls, username, password }: QueueAddress): RedisOptions {
  return {
    ...{ host, port, db, username, password },
    ...(tls && { tls: isIP(host) ? {} : { servername: host } }),
    protocol: 2,
    keepAlive: 10_000,
    // For so long, a connection that was closed keeps the program alive.
    disconnectTimeout: 100,
    // BullMQ's workers insist on it: their commands wait out a restart of the server.
    maxRetriesPerRequest: null,
  };
}

/** Redis runs, and will not have another connection. Trying again in silence would look like a hang. */
export const isTurnedAway = (error: unknown): boolean =>
  /^(NOAUTH|WRONGPASS|ERR max number of clients)/.test(messageOf(error));

/** The error does not become the cause, since one from AUTH holds the command's arguments. */
export function explain(error: unknown, { shown, tls }: QueueAddress): SpanlightError {
  const code = (error as NodeJS.ErrnoException | undefined)?.code ?? '';
  const reason = (messageOf(error) || code).trim().replace(/\.$/, '');
  if (/^(NOAUTH|WRONGPASS)/.test(reason)) {
    const what = reason.startsWith('NOAUTH') ? 'needs a password' : 'refused the user name or the password';
    const hint = `Set ${PASSWORD_VARIABLE}, or put it into the URL as redis://:password@host.`;
    return new SpanlightError('queue-login-refused', `Redis at ${shown} ${what}.`, { hint });
  }
  if (/^(ERR|DENIED) /.test(reason))
    return new SpanlightError('queue-failed', `Redis at ${shown} refused the connection: ${reason}.`);
  const hint = /CERT|SIGNATURE/.test(code)
    ? 'To trust a certificate authority of your own, name its file in NODE_EXTRA_CA_CERTS.'
    : `Check that it runs there, and whether it takes ${tls ? 'plain redis://' : 'only TLS, as rediss://'}.`;
  const why = code === 'ECONNREFUSED' ? 'nothing listens on that port' : reason;
  return new SpanlightError('queue-unreachable', `Redis at ${shown} cannot be reached: ${why}.`, { hint });
}

/** For a command that Redis refuses, as when it is full or the user lacks a permission. */
export function refusal(error: unknown, { shown }: QueueAddress): SpanlightError {
  const reason = messageOf(error).replace(/\.?( script: .*)?$/s, '');
  return new SpanlightError('queue-failed', `Redis at ${shown} refused a command: ${reason}.`);
}

/** Fails at once if the server cannot be reached. From then on, the client and its duplicates reconnect for ever. */
export async function connect(address: QueueAddress): Promise<Redis> {
  let reached = false;
  let failure: unknown;
  const retryStrategy = () => (reached ? RECONNECT_MS : null);
  const redis = new (ioredis().Redis)({ ...optionsFor(address), retryStrategy });
  const outcome = new Promise<boolean>((resolve) => {
    redis.once('ready', () => resolve(true)).once('end', () => resolve(false));
    redis.on('error', (error) => {
      failure ??= error;
      resolve(false);
    });
  });
  let answered: boolean | undefined;
  // In steps, so that time in which this process did not get to run is not held against the server.
  for (let ms = 0; answered === undefined && ms < FIRST_ANSWER_MS; ms += STEP_MS)
    answered = await within(STEP_MS, outcome);
  reached = answered === true;
  if (reached) return redis;
  redis.disconnect();
  const silence = answered === undefined ? `no answer came within ${FIRST_ANSWER_MS} ms` : 'it closed the connection';
  throw explain(failure ?? silence, address);
}

/** Another connection, for commands that block or subscribe. The first one reports the outages. */
export const duplicate = (redis: Redis): Redis => redis.duplicate().on('error', () => {});

/** Tells the user when the server goes and comes back. */
export class Outages {
  #isDown = false;
  #since = Number.NEGATIVE_INFINITY;
  #isExplained = false;

  constructor(redis: Redis, address: QueueAddress, log: (entry: LogEntry) => void) {
    const { shown } = address;
    const enter = (isDown: boolean, entry: LogEntry) => () => {
      if (isDown === this.#isDown) return;
      this.#isDown = isDown;
      this.#isExplained = false;
      this.#since = performance.now();
      log(entry);
    };
    redis.on('reconnecting', enter(true, { level: 'warning', message: `Redis at ${shown} is gone. Waiting for it.` }));
    redis.on('ready', enter(false, { level: 'info', message: `Redis at ${shown} is back.` }));
    redis.on('error', (error) => {
      if (this.#isExplained || !isTurnedAway(error)) return;
      this.#isExplained = true;
      log({ level: 'warning', message: explain(error, address).message });
    });
  }

  get downMs(): number {
    return this.#isDown ? performance.now() - this.#since : 0;
  }

  get upMs(): number {
    return this.#isDown ? 0 : performance.now() - this.#since;
  }
}
