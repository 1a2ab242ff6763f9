import type { Cas } from '../../cas/cas.ts';
import type { Milestone } from '../../engine/hosted.ts';
import type { Connection, RemoteResult } from '../../engine/remote.ts';
import { takeReply } from '../reply.ts';
import { giveBack } from '../spare-buffers.ts';
import { COMMAND, encodeFrame, leaves, textIn } from '../xtalk/frame.ts';
import { decodeCas, encodeCas, leadingLeaves } from './cas.ts';
import { type Channel, checkReply } from './channel.ts';
import { ANNOTATION_TIME, CLIENT_READS, DOCUMENT_NAME, DOCUMENT_PART, SERVICE_READS } from './keys.ts';
import { TABLE } from './table.ts';

/** Leads to an instance of a service. */
export interface Route {
  /** Lets go of what the last channel held, and opens another. */
  open(): Promise<Channel>;
  close(): Promise<void>;
}

/** UIMA's calls over Vinci. */
export class VinciConnection implements Connection {
  readonly #route: Route;
  readonly #timeoutMs: number;
  #channel?: Channel;
  /** The channel whose service has said that it reads tables. The next one may lead to Apache UIMA. */
  #readsTables?: Channel;

  constructor(route: Route, timeoutMs: number) {
    this.#route = route;
    this.#timeoutMs = timeoutMs;
  }

  async open(): Promise<Channel> {
    if (!this.#channel?.isOpen) this.#channel = await this.#route.open();
    return this.#channel;
  }

  async process(cas: Cas): Promise<RemoteResult> {
    const channel = await this.open();
    const told = leaves({
      [DOCUMENT_NAME]: cas.origin?.name,
      [DOCUMENT_PART]: cas.origin?.part,
      [CLIENT_READS]: TABLE,
    });
    const request = encodeCas(cas, told, 'Annotate', { withTables: this.#readsTables === channel });
    const reply = await channel.call(request, this.#timeoutMs);
    checkReply(leadingLeaves(reply), channel.peer);
    const extras = takeReply(cas, channel.peer, () => decodeCas(reply, cas));
    giveBack(reply);
    if (textIn(extras, SERVICE_READS) === TABLE) this.#readsTables = channel;
    const ms = Number(textIn(extras, ANNOTATION_TIME));
    return ms >= 0 ? { ms } : {};
  }

  async complete(milestone: Milestone): Promise<void> {
    const channel = await this.open();
    if (milestone === 'batchProcessComplete')
      await channel.send(encodeFrame(leaves({ [COMMAND]: 'BatchProcessComplete' })), this.#timeoutMs);
    else await channel.ask(leaves({ [COMMAND]: 'CollectionProcessComplete' }), this.#timeoutMs);
  }

  async close(): Promise<void> {
    this.#channel?.close();
    await this.#route.close();
  }
}
