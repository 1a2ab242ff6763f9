import type { UriSpecifier } from '../../descriptors/model.ts';
import { printDocument } from '../../descriptors/xml/print.ts';
import type { Connection, Connector } from '../../engine/remote.ts';
import type { Scope } from '../../engine/scope.ts';
import { SpanlightError } from '../../errors.ts';
import { type ClientSettings, parameterOf, refuseSofaMappings } from '../client.ts';
import { answered, down, systemCode } from '../faults.ts';
import { LIMITS } from '../limits.ts';
import { formatAddress } from '../listen.ts';
import { PatientConnection } from '../patience.ts';
import type { Address } from '../types.ts';
import { findService, nameServiceAt, notRegistered } from '../vns/client.ts';
import { wholeNumberIn } from '../whole-number.ts';
import { COMMAND, type Frame, leaves } from '../xtalk/frame.ts';
import { Channel } from './channel.ts';
import { claim } from './claims.ts';
import { type Route, VinciConnection } from './connection.ts';
import { probeService } from './probe.ts';

/** `name@host:port`, where an IPv6 address stands in brackets. */
const ADDRESSED = /^(.*?)(?:@(?:\[([^@\]]+)\]|([^@:]+))(?::([^@]*))?)?$/s;

export interface VinciSettings extends ClientSettings {
  vns: Address;
  /** Whether each thread keeps an instance of the service to itself. */
  exclusive: boolean;
}

/** The name service comes from `name@host:port`, the specifier, the CPE, or else the environment. */
export function vinciSettings(
  specifier: UriSpecifier,
  common: ClientSettings,
  { vnsHost, vnsPort, 'service-access': access = 'random' }: Record<string, string | undefined> = {},
): VinciSettings {
  const [, uri, ipv6, namedHost = ipv6, namedPort] = ADDRESSED.exec(common.uri) ?? [];
  const host = namedHost ?? parameterOf(specifier, 'VNS_HOST')?.value.trim() ?? vnsHost;
  const value = namedPort ?? parameterOf(specifier, 'VNS_PORT')?.value ?? vnsPort;
  const port = value ? wholeNumberIn({ name: 'VNS_PORT', value, place: specifier.place }, 1, 65_535) : undefined;
  return { ...common, uri, vns: nameServiceAt({ host, port }), exclusive: access.toLowerCase() === 'exclusive' };
}

function shuffled<Item>(items: Item[]): Item[] {
  return items
    .map((item) => ({ item, rank: Math.random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

/** Finds a service through its name service, and takes one of its instances at random. */
class NamedRoute implements Route {
  readonly #settings: VinciSettings;
  readonly #claimant: string | undefined;
  readonly #mostBytes: number;
  #known: Address[] = [];
  /** It is tried last, since a service that is being killed can still accept a connection. */
  #previous?: string;
  #release?: () => void;

  constructor(settings: VinciSettings, mostBytes: number, claimant?: string) {
    this.#settings = settings;
    this.#mostBytes = mostBytes;
    this.#claimant = claimant;
  }

  async open(): Promise<Channel> {
    const { uri, keepAlive } = this.#settings;
    const peer = `the service "${uri}"`;
    let failure: unknown = down(`every instance of ${peer} is held by another thread.`);
    await this.close();
    const previous = this.#previous;
    const lateness = (address: Address) => Number(formatAddress(address) === previous);
    for (const address of shuffled(await this.#instances()).sort((a, b) => lateness(a) - lateness(b))) {
      this.#previous = formatAddress(address);
      this.#release = this.#claimant ? await claim(`${this.#claimant} ${formatAddress(address)}`) : () => {};
      try {
        if (this.#release) return await Channel.open(address, { peer, keepAlive, mostBytes: this.#mostBytes });
      } catch (error) {
        failure = error;
        await this.close();
      }
    }
    throw failure;
  }

  async close(): Promise<void> {
    this.#release?.();
    this.#release = undefined;
  }

  /** While the name service is down or has forgotten the service, it is looked for where it last was. */
  async #instances(): Promise<Address[]> {
    const { vns, uri } = this.#settings;
    try {
      const found = await findService(vns, uri);
      if (found.length > 0) this.#known = found;
    } catch (error) {
      if (this.#known.length === 0) throw error;
    }
    if (this.#known.length === 0) throw await notRegistered(vns, uri);
    return this.#known;
  }
}

async function askService(settings: VinciSettings, command: string): Promise<{ reply: Frame; peer: string }> {
  const channel = await new NamedRoute(settings, LIMITS.smallMessageBytes).open();
  try {
    return { reply: await channel.ask(leaves({ [COMMAND]: command }), settings.metadataTimeoutMs), peer: channel.peer };
  } finally {
    channel.close();
  }
}

export async function fetchMetadata(settings: VinciSettings): Promise<string> {
  const { reply, peer } = await askService(settings, 'GetMeta');
  const metadata = reply.find(({ name }) => /metadata$/i.test(name));
  if (!metadata) throw answered(peer, 'a message with no metadata in it.');
  return printDocument(metadata);
}

/** VinciBinaryCAS is Java's object serialization, so such a client speaks plain Vinci. One class of service cannot. */
export async function refuseBinaryService(settings: VinciSettings): Promise<void> {
  try {
    await askService(settings, 'GetSupportedXCasVersions');
  } catch (error) {
    if (systemCode(error) !== 'service-failed') throw error;
    const hint = 'Start the same deployment with VinciAnalysisEngineService_impl, or with "spanlight serve".';
    const message = `the service "${settings.uri}" takes only VinciBinaryCAS, which is serialized Java objects.`;
    throw new SpanlightError('unknown-protocol', message, { hint });
  }
}

export async function countLiveInstances({ vns, uri }: VinciSettings): Promise<number> {
  const probes = await Promise.all((await findService(vns, uri)).map(probeService));
  return probes.filter(({ alive }) => alive).length;
}

export class VinciConnector implements Connector<VinciSettings> {
  async connect(settings: VinciSettings, scope: Scope): Promise<Connection> {
    refuseSofaMappings(scope);
    const route = new NamedRoute(settings, LIMITS.messageBytes, settings.exclusive ? scope.path : undefined);
    return new PatientConnection(new VinciConnection(route, settings.timeoutMs), settings.patience, scope);
  }
}
