import type { Cas } from '../../cas/cas.ts';
import { descriptorToXml } from '../../descriptors/write.ts';
import type { FlowContext, FlowController, FlowEnd, Step, StepResult } from '../../engine/contract.ts';
import { messageOf } from '../../errors.ts';
import { applyImage, readImage, writeImage } from './cas-image.ts';
import type { Exchange, Guest } from './guest.ts';
import type { MessageWriter } from './wire.ts';

/** Writes what a flow controller is to know of its aggregate. */
export type Describer = (out: MessageWriter) => void;

type FlowStarter = (describe: Describer) => Promise<Guest>;

function describeAggregate({ aggregate, delegates }: FlowContext, out: MessageWriter): void {
  const kind = 'analysisEngineMetadata';
  const flow = aggregate.flow && { kind: 'fixed' as const, nodes: aggregate.flow };
  const properties = { modifiesCas: true, multipleDeploymentAllowed: true, outputsNewCases: false };
  out.string(descriptorToXml({ kind, name: 'Aggregate', ...properties, capabilities: aggregate.capabilities, flow }));
  out.list([...delegates], ([name, about]) =>
    out.string(name).string(descriptorToXml({ kind, name, ...properties, ...about })),
  );
}

/** A delegate's error ends the flow, unless the controller says to go on. */
async function* visit(key: string, { call }: Exchange, depth: number): AsyncGenerator<Step, void, StepResult> {
  try {
    yield key;
  } catch (error) {
    const answer = await call('goesOn', (out) => out.int(depth).string(key).string(messageOf(error))).catch(() => {});
    if (!answer?.int()) throw error;
  }
}

/** Asks a Java flow controller for each step. The delegates stay where they are, in whatever language. */
export class JavaFlow implements FlowController {
  readonly #start: FlowStarter;
  #guest?: Guest;
  /** How many flows are under way. A multiplier's output goes through its own in the middle of its input's. */
  #depth = 0;

  constructor(start: FlowStarter) {
    this.#start = start;
  }

  async initialize(context: FlowContext): Promise<void> {
    this.#guest = await this.#start((out) => describeAggregate(context, out));
  }

  async *flow(cas: Cas, producedBy?: string): AsyncGenerator<Step, FlowEnd, StepResult> {
    const depth = this.#depth++;
    let exchange: Exchange | undefined;
    let end: string | null = null;
    try {
      exchange = await (this.#guest as Guest).open(cas, 'begin', (out) =>
        writeImage(cas.store, out.int(depth).string(producedBy)),
      );
      for (let { reply } = exchange; ; ) {
        const keys = reply.list(() => reply.string() ?? '');
        end = reply.string();
        applyImage(readImage(reply), cas.store);
        if (end) return end === 'drop' ? end : undefined;
        for (const key of keys) yield* visit(key, exchange, depth);
        reply = await exchange.call('step', (out) => writeImage(cas.store, out.int(depth)));
      }
    } finally {
      this.#depth = depth;
      // The error that has ended the flow matters more than one in telling of it.
      if (!end) await exchange?.call('abort', (out) => out.int(depth)).catch(() => {});
    }
  }

  async reconfigure(): Promise<void> {
    await this.#guest?.reconfigure();
  }

  async collectionProcessComplete(): Promise<void> {
    await this.#guest?.complete('collectionProcessComplete');
  }

  async destroy(): Promise<void> {
    await this.#guest?.close();
  }
}
