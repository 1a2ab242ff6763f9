import { type Cas, createCas } from '../../cas/cas.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import type { Milestone } from '../../engine/hosted.ts';
import type { Connection, RemoteResult } from '../../engine/remote.ts';
import type { Results } from '../../engine/results.ts';
import type { Scope } from '../../engine/scope.ts';
import { type ErrorDetails, SpanlightError } from '../../errors.ts';
import { systemCode } from '../faults.ts';
import type { GuardedCommand } from '../process/guarded.ts';
import { applyImage, type CasImage, readImage, writeImage } from './cas-image.ts';
import { Link } from './link.ts';
import { type Listener, type Peer, PeerException } from './peer.ts';
import type { MessageReader, MessageWriter } from './wire.ts';

export interface Explanation extends ErrorDetails {
  code?: string;
  message: string;
}

/** What differs between Java and Python, for one component. */
export interface Dialect {
  /** Such as "the JVM". */
  title: string;
  command: GuardedCommand;
  writeTypes(typeSystem: TypeSystem, out: MessageWriter): void;
  writeStart(out: MessageWriter): void;
  writeParameters(out: MessageWriter): void;
  /** What goes before the CAS in a call of `process`. */
  writeTask(cas: Cas, results: Results | undefined, out: MessageWriter): void;
  explain(exception: PeerException): Explanation;
}

/** The first answer about a CAS. Further calls about it must reach the same peer, and fail if that has died. */
export interface Exchange {
  reply: MessageReader;
  call(name: string, fill?: (out: MessageWriter) => void): Promise<MessageReader>;
}

const ids = new WeakMap<object, number>();
let lastId = 0;

/** The number by which peers know an object. */
export function idOf(object: object): number {
  const id = ids.get(object) ?? ++lastId;
  ids.set(object, id);
  return id;
}

/** The component's names for views that the CAS knows by others. */
export function sofaMappingsOf({ mappedViews = [], viewName }: Scope): [inner: string, outer: string][] {
  return [...new Set(mappedViews)].map((name) => [name, viewName?.(name) ?? name]);
}

export function describeException({ name, message }: PeerException): string {
  return message.trim() ? `${name}: ${message.trim().slice(0, 4000)}` : name;
}

/** A component that lives in a peer. When that has died, it is started anew in the next. */
export class Guest implements Connection {
  readonly #dialect: Dialect;
  readonly #scope: Scope;
  readonly #link: Link;
  /** Where it was last started. */
  #home?: Peer;

  /** With `beside`, it lives in the same peer as that one. */
  constructor(dialect: Dialect, scope: Scope, beside?: Guest) {
    this.#dialect = dialect;
    this.#scope = scope;
    this.#link = Link.join(dialect.title, dialect.command, scope, this, beside ? beside.#link : undefined);
  }

  async start(): Promise<this> {
    try {
      await this.settle();
      return this;
    } catch (error) {
      await this.#link.leave(this);
      throw error;
    }
  }

  settle(): Promise<void> {
    return this.#use(undefined, (peer) => this.#settleIn(peer));
  }

  async process(cas: Cas, results: Results | undefined): Promise<RemoteResult> {
    const images = this.#images(cas, results);
    if (this.#scope.component.outputsNewCases) return { outputs: this.#casesOf(images, cas) };
    for await (const _dropped of images);
    return {};
  }

  /** Processes a CAS, and yields the new ones that are made from it. */
  async *#images(cas: Cas, results: Results | undefined): AsyncGenerator<CasImage> {
    let { reply, call } = await this.open(cas, 'process', (out) => {
      this.#dialect.writeTask(cas, results, out);
      writeImage(cas.store, out);
    });
    while (reply.int() === 1) {
      yield readImage(reply);
      reply = await call('next');
    }
    applyImage(readImage(reply), cas.store);
  }

  /** Yields the documents of a reader. If its peer dies it fails, since a new one would start from the first. */
  async *documents(): AsyncGenerator<CasImage> {
    const read = () => this.#use(undefined, (peer) => peer.call('read', idOf(this)), this.#home);
    for (let reply = await read(); reply.int() === 1; reply = await read()) yield readImage(reply);
  }

  /** Makes a call that starts with the CAS's type system. */
  open(cas: Cas, name: string, fill: (out: MessageWriter) => void): Promise<Exchange> {
    return this.#use(cas, async (peer) => {
      await this.#settleIn(peer);
      const types = await this.#introduce(peer, cas.typeSystem);
      return {
        reply: await peer.call(name, idOf(this), (out) => fill(out.int(types))),
        call: (further, fillFurther) => this.#use(cas, () => peer.call(further, idOf(this), fillFurther), peer),
      };
    });
  }

  complete(milestone: Milestone): Promise<void> {
    return this.#tell(milestone);
  }

  reconfigure(): Promise<void> {
    return this.#tell('reconfigure', (out) => this.#dialect.writeParameters(out));
  }

  async close(): Promise<void> {
    try {
      if (this.#home?.isAlive) await this.#use(undefined, (peer) => peer.call('destroy', idOf(this)), this.#home);
    } finally {
      await this.#link.leave(this);
    }
  }

  async *#casesOf(images: AsyncIterable<CasImage>, input: Cas): AsyncGenerator<Cas> {
    for await (const image of images) {
      const output = createCas(input.typeSystem, this.#scope.environment.casOptions);
      applyImage(image, output.store);
      yield output;
    }
  }

  #tell(name: string, fill?: (out: MessageWriter) => void): Promise<void> {
    return this.#use(undefined, async (peer) => {
      await this.#settleIn(peer);
      await peer.call(name, idOf(this), fill);
    });
  }

  async #introduce(peer: Peer, typeSystem: TypeSystem): Promise<number> {
    const id = idOf(typeSystem);
    if (!peer.known.has(id)) await peer.call('types', id, (out) => this.#dialect.writeTypes(typeSystem, out));
    peer.known.add(id);
    return id;
  }

  async #settleIn(peer: Peer): Promise<void> {
    if (this.#home === peer) return;
    if (this.#home)
      peer.listener(
        'warning',
        `it starts anew, since ${this.#dialect.title} has ended. What it had collected is lost.`,
      );
    const types = await this.#introduce(peer, this.#scope.environment.typeSystem);
    await peer.call('start', idOf(this), (out) => this.#dialect.writeStart(out.int(types)));
    this.#home = peer;
  }

  async #use<Result>(cas: Cas | undefined, work: (peer: Peer) => Promise<Result>, given?: Peer): Promise<Result> {
    const { environment, path } = this.#scope;
    const document = cas?.origin?.name;
    const listener: Listener = (level, message) => environment.log({ level, message, component: path, document });
    try {
      return await this.#link.use(listener, work, given);
    } catch (error) {
      // In a run, loading the models again must count against this document's timeout and not the next one's.
      if (cas && environment.shared && systemCode(error) === 'instance-lost') await this.#link.revive();
      if (!(error instanceof PeerException)) throw error;
      listener('debug', error.trace);
      const { code = 'component-failed', message, ...details } = this.#dialect.explain(error);
      // A run names the document in its own report.
      const named = document && !environment.shared ? `in the document ${document}: ${message}` : message;
      throw new SpanlightError(code, named, details);
    }
  }
}
