import { type ChildProcess, fork } from 'node:child_process';
import { messageOf, SpanlightError } from '../../../errors.ts';
import { installedFile } from '../../../io/installation.ts';
import { PASSWORD_VARIABLE } from '../address.ts';
import type { FromSlot, MachineOptions, SlotAnswer, SlotRequest, ToSlot } from './slot-protocol.ts';

/**
 * A process that does one run's batches, one at a time. The worker's own process runs no component: so it always
 * has time to renew its locks, and outlives a crash in native code.
 */
export class Slot {
  onMail?: (mail: Uint8Array) => void;
  readonly #process: ChildProcess;
  #ending?: SpanlightError;
  #waiting?: { resolve(answer: SlotAnswer): void; reject(error: unknown): void };

  constructor(options: MachineOptions) {
    const { [PASSWORD_VARIABLE]: _, ...env } = process.env;
    const file = installedFile('dist/slot.worker.js');
    this.#process = fork(file, [JSON.stringify(options)], { env, serialization: 'advanced' });
    this.#process.on('message', (message: FromSlot) => {
      if (message.type === 'mail') this.onMail?.(message.mail);
      else this.#waiting?.resolve(message);
    });
    this.#process.on('error', (error) => this.#ended(`could not be started: ${messageOf(error)}`));
    this.#process.on('exit', (code, signal) => this.#ended(signal ? `was ended by ${signal}` : `exited with ${code}`));
  }

  get isAlive(): boolean {
    return this.#ending === undefined;
  }

  /** Rejects if the process ends first. */
  ask(request: SlotRequest): Promise<SlotAnswer> {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      if (this.#ending) reject(this.#ending);
      else this.tell(request);
    });
  }

  tell(message: ToSlot): void {
    // A closed channel means that the process is ending, which `exit` reports.
    this.#process.send(message, () => {});
  }

  end(): void {
    this.#process.kill('SIGKILL');
  }

  #ended(how: string): void {
    this.#ending ??= new SpanlightError('process-lost', `the process that ran the pipeline ${how}.`);
    this.#waiting?.reject(this.#ending);
  }
}
