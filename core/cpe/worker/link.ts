import type { MessagePort } from 'node:worker_threads';
import type { CasSnapshot } from '../../cas/snapshot.ts';
import type { Job, Notice, Outcome, Setup, Task, ToThread } from '../protocol.ts';
import { Position, Switches } from '../shared-memory.ts';

/** A thread's end of its connection with the coordinator. */
export class Link {
  readonly setup: Setup;
  readonly position: Position;
  readonly switches: Switches;
  readonly jobs: Job[] = [];
  readonly cases: CasSnapshot[] = [];
  readonly tasks: Task[] = [];
  readonly #port: MessagePort;
  #onMessage?: () => void;
  #onAnswer?: (outcome: Outcome) => void;

  private constructor(port: MessagePort, setup: Setup) {
    this.#port = port;
    this.setup = setup;
    this.position = new Position(setup.position);
    this.switches = new Switches(setup.switches);
  }

  static open(port: MessagePort): Promise<Link> {
    return new Promise((resolve) => {
      port.once('message', ({ setup }: { setup: Setup }) => {
        const link = new Link(port, setup);
        port.on('message', (message: ToThread) => link.#receive(message));
        resolve(link);
      });
    });
  }

  send(notice: Notice, transfer?: ArrayBuffer[]): void {
    this.#port.postMessage({ ...notice, finished: this.position.finished }, transfer);
  }

  ask(notice: Notice, transfer?: ArrayBuffer[]): Promise<Outcome> {
    this.send(notice, transfer);
    return new Promise((resolve) => {
      this.#onAnswer = resolve;
    });
  }

  nextMessage(): Promise<void> {
    return new Promise((resolve) => {
      this.#onMessage = resolve;
    });
  }

  #receive(message: ToThread): void {
    if (message.type === 'jobs') this.jobs.push(...message.jobs);
    else if (message.type === 'cas') this.cases.push(message.cas);
    else if (message.type === 'task') this.tasks.push(message.task);
    else if (message.type === 'answer') this.#onAnswer?.(message.outcome);
    this.#onMessage?.();
  }
}
