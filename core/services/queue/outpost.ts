import { basename } from 'node:path';
import { serialize } from 'node:v8';
import type { Redis } from 'ioredis';
import type { Plan } from '../../cpe/plan.ts';
import type { Outpost, RemoteTeam, TeamSetup } from '../../cpe/team.ts';
import type { RunOptions } from '../../cpe/types.ts';
import type { ResolvedCpe } from '../../descriptors/model.ts';
import type { LogEntry } from '../../engine/logger.ts';
import { messageOf, SpanlightError } from '../../errors.ts';
import { parseAddress, type QueueAddress } from './address.ts';
import { Dispatcher } from './dispatcher.ts';
import { Fleet } from './fleet.ts';
import { newRunId } from './keys.ts';
import { isAway, legsOf, reasonsToStay } from './legs.ts';
import { makeOffer, type Offer } from './offer.ts';
import { connect } from './redis.ts';
import { placeMarks, removeMarks } from './shared-disk.ts';

interface Parts {
  redis: Redis;
  address: QueueAddress;
  cpe: ResolvedCpe;
  options: RunOptions;
}

function encode(offer: Offer): Buffer {
  try {
    return serialize(offer);
  } catch (cause) {
    const message = `what a component's startRun shares cannot be sent to another machine: ${messageOf(cause)}`;
    throw new SpanlightError('invalid-component', message, { cause });
  }
}

class QueueOutpost implements Outpost {
  readonly #parts: Parts;
  #dispatcher?: Dispatcher;
  #marks: string[] = [];

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  staff(setup: TeamSetup, remaining: () => number | undefined): RemoteTeam {
    const { redis, address, cpe } = this.#parts;
    const run = newRunId();
    const title = cpe.file ? basename(cpe.file) : (cpe.processors[0]?.name ?? run);
    const offer = encode(this.#offer(setup.plan, run));
    return new Fleet({
      ...setup,
      address,
      remaining,
      announce: (listener) => {
        this.#dispatcher = new Dispatcher(redis, address, { run, title, offer }, listener);
        return this.#dispatcher;
      },
    });
  }

  async close(): Promise<void> {
    await this.#dispatcher?.close();
    this.#parts.redis.disconnect();
    removeMarks(this.#marks);
  }

  #offer(plan: Plan, run: string): Offer {
    const { cpe, options } = this.#parts;
    const offer = { ...makeOffer(plan, cpe, options), run };
    if (!options.sharedDisk) return offer;
    this.#marks = placeMarks(plan, offer.processors.values(), run);
    return { ...offer, sharedDisk: { folder: process.cwd(), marks: this.#marks } };
  }
}

function describeDivision({ steps, legs }: Plan, reasons: (string | undefined)[]): LogEntry {
  const away = steps.filter((_, step) => isAway(legs, step)).map(({ name }) => `"${name}"`);
  const here = steps.flatMap(({ name }, step) => (reasons[step] ? `"${name}" ${reasons[step]}` : [])).join(', ');
  if (away.length === 0) return { level: 'warning', message: `the workers have nothing to do: ${here}.` };
  return { level: 'info', message: `the workers run ${away.join(', ')}.${here && ` The rest runs here: ${here}.`}` };
}

/**
 * Connects to the queue, and divides the plan's steps between this process and the workers. `cpe` is not placed.
 * Undefined where no step can go to a worker.
 */
export async function openOutpost(
  plan: Plan,
  cpe: ResolvedCpe,
  options: RunOptions & { queue: string },
  log: (entry: LogEntry) => void,
): Promise<Outpost | undefined> {
  const address = parseAddress(options.queue);
  const redis = await connect(address);
  const reasons = reasonsToStay(plan.steps, cpe, options.sharedDisk ?? false);
  plan.legs = legsOf(reasons);
  log(describeDivision(plan, reasons));
  if (reasons.every(Boolean)) return void redis.disconnect();
  return new QueueOutpost({ redis, address, cpe, options });
}
