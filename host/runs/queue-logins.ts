import { SpanlightError } from '../../core/errors.ts';
import { parseAddress } from '../../core/services/queue/address.ts';
import type { Queue } from '../contract/runs.ts';

/** The passwords of queues. They are held here alone, in memory, so that nothing which is stored or shown has one. */
export class QueueLogins {
  readonly #passwords = new Map<string, string>();

  /** Takes the password out of a queue's URL, or the one that is given with it. */
  note(queue: Queue, given?: string): Queue {
    const { shown, password } = parseAddress(queue.url);
    const latest = given ?? password;
    if (latest) this.#passwords.set(shown, latest);
    return { ...queue, url: shown, hasPassword: queue.hasPassword || this.#passwords.has(shown) };
  }

  /** After the server has refused the login, the next run asks for a password. */
  forget(url: string): void {
    this.#passwords.set(url, '');
  }

  /** The URL that a run logs in with. */
  urlOf({ url, hasPassword }: Queue): string {
    const password = this.#passwords.get(url);
    if (password) return url.replace(/\/\/(?:(.*):@)?/, (_, user = '') => `//${user}:${encodeURIComponent(password)}@`);
    if (!hasPassword) return url;
    throw new SpanlightError('queue-password-needed', `the queue at ${url} needs its password.`);
  }
}
