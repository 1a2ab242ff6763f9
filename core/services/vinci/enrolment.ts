import { hostname, networkInterfaces } from 'node:os';
import type { Logger } from '../../engine/logger.ts';
import { systemCode } from '../faults.ts';
import { formatAddress, isWildcard, tryListening } from '../listen.ts';
import type { Address, Registration } from '../types.ts';
import { askNameService, findService } from '../vns/client.ts';
import { fieldsOf, numberIn } from '../vns/directory.ts';
import { leaves } from '../xtalk/frame.ts';
import type { FrameServer } from './frame-server.ts';
import { probeService } from './probe.ts';

const CHECK_MS = 2000;

function reachableAs(host: string): string {
  if (!isWildcard(host)) return host;
  const addresses = Object.values(networkInterfaces()).flat();
  return addresses.find((each) => each?.family === 'IPv4' && !each.internal)?.address ?? hostname();
}

/** A service's entry in a name service. It is made again if the name service forgets it. */
export class Enrolment {
  readonly entry: Registration;
  readonly #vns: Address;
  readonly #logger: Logger;
  #timer?: NodeJS.Timeout;
  #checking?: Promise<void>;
  #isDisplaced = false;

  private constructor(vns: Address, entry: Registration, logger: Logger) {
    this.#vns = vns;
    this.entry = entry;
    this.#logger = logger;
  }

  /** Has the server listen on `wanted.port`, or else where the name service says. */
  static async start(
    server: FrameServer,
    vns: Address,
    wanted: Omit<Registration, 'port'> & { port?: number },
    logger: Logger,
  ): Promise<Enrolment> {
    const enrolment = new Enrolment(vns, { ...wanted, host: reachableAs(wanted.host), port: 0 }, logger);
    const { entry } = enrolment;
    const listenOn = (port: number) => server.listen({ host: wanted.host, port });
    const assigned = wanted.port === undefined ? await enrolment.#askForPort(wanted.host) : undefined;
    // Apache UIMA's name service hands out ports without looking whether they are free.
    entry.port = await (assigned ? listenOn(assigned).catch(() => listenOn(0)) : listenOn(wanted.port ?? 0));
    if (entry.port !== assigned) await enrolment.#register();
    enrolment.#schedule();
    return enrolment;
  }

  /** Removes the entry, unless another service has taken it over. */
  async end(): Promise<void> {
    const checking = this.#checking;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    await checking;
    // A name service that cannot be reached keeps the entry, and clients pass over it.
    if ((await this.#found().catch(() => undefined))?.port === this.entry.port)
      await this.#ask('delservice').catch(() => {});
  }

  async #askForPort(ownHost: string): Promise<number | undefined> {
    // A host that is not this computer's must show before anything is registered.
    await tryListening({ host: ownHost, port: 0 });
    const { name, host, instance } = this.entry;
    const fields = leaves({ SERVICE: name, HOST: host, LEVEL: 0, INSTANCE: instance });
    return numberIn(await askNameService(this.#vns, 'serveon', fields), 'PORT', 0, 65_535);
  }

  #ask(command: string): Promise<unknown> {
    return askNameService(this.#vns, command, [{ name: 'SERVICE', children: fieldsOf({ ...this.entry, level: 0 }) }]);
  }

  /** Apache UIMA's name service adds nothing while it has an older entry. */
  async #register(): Promise<void> {
    await this.#ask('delservice').catch((error: unknown) => {
      if (systemCode(error) !== 'service-failed') throw error;
    });
    await this.#ask('addservice');
  }

  async #found(): Promise<Registration | undefined> {
    const { name, host, instance } = this.entry;
    return (await findService(this.#vns, `${name}[0,${host},${instance}]`))[0];
  }

  #schedule(): void {
    this.#timer = setTimeout(() => {
      this.#checking = this.#check()
        .catch(() => {})
        .then(() => this.#timer && this.#schedule());
    }, CHECK_MS).unref();
  }

  async #check(): Promise<void> {
    const found = await this.#found();
    const wasDisplaced = this.#isDisplaced;
    if (found?.port === this.entry.port) return;
    this.#isDisplaced = found !== undefined && (await probeService(found)).alive;
    if (!this.#isDisplaced) {
      await this.#register();
      this.#logger.info(`registered again with the name service at ${formatAddress(this.#vns)}.`);
    } else if (!wasDisplaced) {
      this.#logger.warn('another service has taken this name on this host. Give each its own instance number.');
    }
  }
}
