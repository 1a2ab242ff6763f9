import type { Environment, Scope } from '../../engine/scope.ts';
import type { GuardedCommand } from '../process/guarded.ts';
import { type Listener, Peer } from './peer.ts';

interface User {
  /** Makes sure that it has been started in the living peer. */
  settle(): Promise<void>;
}

const links = new Map<string, Link>();
const instanceCounts = new WeakMap<Environment, Map<string, number>>();

/** 0 for a component's first instance in its engine, 1 for its second. */
function nextInstance({ environment, path }: Scope): number {
  const counts = instanceCounts.get(environment) ?? new Map<string, number>();
  const instance = counts.get(path) ?? 0;
  instanceCounts.set(environment, counts.set(path, instance + 1));
  return instance;
}

/**
 * The peer that this thread's components share, replaced when it has died. Only an engine's further instances get
 * their own, so that they work side by side, and a peer's death costs one document.
 */
export class Link {
  readonly #key: string;
  readonly #title: string;
  readonly #command: GuardedCommand;
  #peer?: Peer;
  readonly #users = new Set<User>();
  #queue: Promise<unknown> = Promise.resolve();

  private constructor(key: string, title: string, command: GuardedCommand) {
    this.#key = key;
    this.#title = title;
    this.#command = command;
  }

  static join(title: string, command: GuardedCommand, scope: Scope, user: User, beside?: Link): Link {
    const key = beside ? beside.#key : JSON.stringify([command, nextInstance(scope)]);
    const link = links.get(key) ?? new Link(key, title, command);
    links.set(key, link);
    link.#users.add(user);
    return link;
  }

  /** Does some work when its turn has come, with the given peer or else with a living one. */
  use<Result>(listener: Listener, work: (peer: Peer) => Promise<Result>, given?: Peer): Promise<Result> {
    const result = this.#queue.then(async () => {
      const peer = given ?? (await this.#living(listener));
      peer.listener = listener;
      return work(peer);
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  /** Starts every user again. One that fails here will fail again, and be reported, when it is next called. */
  async revive(): Promise<void> {
    await Promise.allSettled([...this.#users].map((user) => user.settle()));
  }

  async leave(user: User): Promise<void> {
    if (!this.#users.delete(user) || this.#users.size > 0) return;
    links.delete(this.#key);
    await this.#peer?.stop();
  }

  async #living(listener: Listener): Promise<Peer> {
    if (this.#peer?.isAlive) return this.#peer;
    await this.#peer?.stop();
    this.#peer = await Peer.start(this.#title, this.#command, listener);
    return this.#peer;
  }
}
