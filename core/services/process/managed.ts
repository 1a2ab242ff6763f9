import { setTimeout } from 'node:timers/promises';
import { getLogger, type Logger } from '../../engine/logger.ts';
import type { Connection, Connector } from '../../engine/remote.ts';
import type { Scope } from '../../engine/scope.ts';
import { refuseSofaMappings } from '../client.ts';
import { down, systemCode } from '../faults.ts';
import { type Patience, PatientConnection } from '../patience.ts';
import type { Address } from '../types.ts';
import { askOnce, Channel } from '../vinci/channel.ts';
import { type Route, VinciConnection } from '../vinci/connection.ts';
import { probeService } from '../vinci/probe.ts';
import { listServices } from '../vns/client.ts';
import { startNameService } from '../vns/server.ts';
import { COMMAND, leaves } from '../xtalk/frame.ts';
import { withNameService } from './command.ts';
import { type GuardedCommand, type GuardedProcess, startGuarded } from './guarded.ts';

const LEAST_START_MS = 120_000;
const POLL_MS = 40;
const CLOSING_MS = 30_000;
const KEPT_LINES = 12;

export interface ManagedSettings {
  command: GuardedCommand;
  timeoutMs: number;
  keepAlive: boolean;
  patience: Patience;
}

/** A service in a process that this thread owns. It registers with a name service that exists only for it. */
class ManagedRoute implements Route {
  readonly #settings: ManagedSettings;
  readonly #dataPath: string[];
  readonly #logger: Logger;
  #process?: GuardedProcess;
  #address?: Address;
  #channel?: Channel;

  constructor(settings: ManagedSettings, { component, path, environment }: Scope) {
    this.#settings = settings;
    this.#dataPath = component.dataPath;
    this.#logger = getLogger(path, environment.log);
  }

  async open(): Promise<Channel> {
    // A service that has only closed an idle connection keeps its process, and with it whatever it has collected.
    const address = this.#channel?.hasTimedOut ? undefined : this.#address;
    this.#channel = (await this.#connect(address)) ?? (await this.#restart());
    return this.#channel;
  }

  async close(): Promise<void> {
    const deadline = performance.now() + CLOSING_MS;
    const started = this.#process;
    if (started?.isRunning && !this.#channel?.hasTimedOut && (await this.#askToStop()))
      await Promise.race([started.exited, setTimeout(CLOSING_MS, undefined, { ref: false })]);
    await started?.stop(Math.max(0, deadline - performance.now()));
  }

  /** Windows has no signal that lets the service destroy its components. UIMA's own ends without an answer. */
  async #askToStop(): Promise<boolean> {
    if (!this.#address) return false;
    return askOnce(this.#address, 'its process', leaves({ [COMMAND]: 'Shutdown' }), CLOSING_MS).then(
      () => true,
      (error: unknown) => systemCode(error) === 'service-lost',
    );
  }

  async #connect(address: Address | undefined): Promise<Channel | undefined> {
    // A process that is dying may still accept a connection, but answers nothing.
    if (!address || !(await probeService(address)).alive) return undefined;
    return Channel.open(address, { peer: 'its process', keepAlive: this.#settings.keepAlive }).catch(() => undefined);
  }

  async #restart(): Promise<Channel> {
    const { command, timeoutMs } = this.#settings;
    if (this.#process) this.#logger.warn('its process is started again.');
    await this.#process?.stop(0);
    const vns = await startNameService({ port: 0, log: () => {} });
    const lines: string[] = [];
    const started = startGuarded(withNameService(command, vns.port, this.#dataPath), (line) => {
      this.#logger.debug(line);
      if (lines.push(line) > KEPT_LINES) lines.shift();
    });
    this.#process = started;
    const startMs = Math.max(LEAST_START_MS, timeoutMs);
    const deadline = performance.now() + startMs;
    let ending: string | undefined;
    void started.exited.then((how) => (ending = how));
    try {
      while (ending === undefined && performance.now() < deadline) {
        await setTimeout(POLL_MS);
        [this.#address] = await listServices(vns);
        const channel = await this.#connect(this.#address);
        if (channel) return channel;
      }
    } finally {
      await vns.close();
    }
    const message = `"${command.executable}" ${ending ?? `offered no service within ${startMs} ms`}.`;
    await started.stop(0);
    throw down(message, lines.length > 0 ? `Its last output was:\n    ${lines.join('\n    ')}` : undefined);
  }
}

export class ManagedConnector implements Connector<ManagedSettings> {
  async connect(settings: ManagedSettings, scope: Scope): Promise<Connection> {
    refuseSofaMappings(scope);
    const connection = new VinciConnection(new ManagedRoute(settings, scope), settings.timeoutMs);
    await connection.open();
    return new PatientConnection(connection, settings.patience, scope);
  }
}
