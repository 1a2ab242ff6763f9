import { setTimeout } from 'node:timers/promises';
import type { Cas } from '../cas/cas.ts';
import type { ErrorHandling } from '../descriptors/model.ts';
import type { Milestone } from '../engine/hosted.ts';
import { getLogger, type Logger } from '../engine/logger.ts';
import type { Connection, RemoteResult } from '../engine/remote.ts';
import type { Results } from '../engine/results.ts';
import type { Scope } from '../engine/scope.ts';
import { messageOf } from '../errors.ts';
import { systemCode } from './faults.ts';

/** With no wait at all, the attempts would be used up long before any service is back. */
const DEFAULT_WAIT_MS = 1000;

/** How long a client in a collection run waits for its service to come back. */
export interface Patience {
  attempts: number;
  waitMs: number;
}

export function patienceOf({ maxRestarts, waitBetweenRetries }: ErrorHandling): Patience {
  return { attempts: maxRestarts, waitMs: waitBetweenRetries > 0 ? waitBetweenRetries : DEFAULT_WAIT_MS };
}

/** Repeats the calls of a connection that opens itself anew whenever it finds itself closed. */
export class PatientConnection implements Connection {
  readonly #inner: Connection;
  readonly #patience: Patience | undefined;
  readonly #logger: Logger;
  /** Once the attempts are used up, each call gets only one until the service is back. */
  #hasGivenUp = false;

  constructor(inner: Connection, patience: Patience | undefined, { path, environment }: Scope) {
    this.#inner = inner;
    this.#patience = patience;
    this.#logger = getLogger(path, environment.log);
  }

  process(cas: Cas, results: Results | undefined): Promise<RemoteResult> {
    return this.#attempt(() => this.#inner.process(cas, results));
  }

  async complete(milestone: Milestone): Promise<void> {
    const hadGivenUp = this.#hasGivenUp;
    try {
      await this.#attempt(() => this.#inner.complete(milestone));
    } catch (error) {
      // The run's error policy has dealt with this service, and has decided to go on without it.
      if (!hadGivenUp || !this.#hasGivenUp) throw error;
      this.#logger.warn(`${milestone} was not delivered: ${messageOf(error)}`);
    }
  }

  close(): Promise<void> {
    return this.#inner.close();
  }

  async #attempt<Result>(call: () => Promise<Result>): Promise<Result> {
    const { attempts = 0, waitMs = 0 } = this.#patience ?? {};
    let waits = 0;
    let isRepeat = false;
    while (true) {
      try {
        const result = await call();
        this.#hasGivenUp = false;
        return result;
      } catch (error) {
        const code = systemCode(error);
        // A server that closes an idle connection just as a call sets out looks the same as one that has died.
        const mayRepeat =
          code === 'service-lost' || (attempts > 0 && ['service-timeout', 'instance-lost'].includes(code));
        if (mayRepeat && !isRepeat) {
          isRepeat = true;
          if (this.#patience) this.#logger.warn(`${messageOf(error)} The call is made once more.`);
          continue;
        }
        if (code !== 'service-down' && code !== 'service-busy') throw error;
        this.#hasGivenUp ||= this.#patience !== undefined && waits >= attempts;
        if (this.#hasGivenUp || !this.#patience) throw error;
        if (waits++ === 0)
          this.#logger.warn(`${messageOf(error)} Trying again every ${waitMs} ms, ${attempts} times at most.`);
        await setTimeout(waitMs);
      }
    }
  }
}
