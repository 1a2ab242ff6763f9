import { basename, join } from 'node:path';
import { readDescriptor } from '../../core/descriptors/load.ts';
import type { DeploymentDescriptor } from '../../core/descriptors/model.ts';
import type { LogEntry } from '../../core/engine/logger.ts';
import { builtIns } from '../../core/registry.ts';
import { deploy, listServices, startNameService } from '../../core/serve.ts';
import { servicesIn } from '../../core/services/hosting/plan.ts';
import { HttpServer } from '../../core/services/http/server.ts';
import { isLocalhost, LOOPBACK } from '../../core/services/listen.ts';
import type { Address, Deployment, NameService, Service } from '../../core/services/types.ts';
import type { HostContext } from '../handlers.ts';

const KEPT_LINES = 200;
const KINDS = ['vinciDeployment', 'soapDeployment', 'analysisEngine', 'casConsumer', 'pearSpecifier'] as const;

function deploymentIn(file: string, dataPath: string[]): DeploymentDescriptor {
  const descriptor = readDescriptor(file, { kind: KINDS, dataPath });
  if (descriptor.kind === 'vinciDeployment' || descriptor.kind === 'soapDeployment') return descriptor;
  const name = basename(file, '.xml').replace(/[^\p{L}\p{N}._-]+/gu, '_');
  const parameters = [{ name: 'resourceSpecifierPath', value: file }];
  return { kind: 'vinciDeployment', dataPath, services: [{ name, parameters }] };
}

/** The name service and the services that this workbench runs, all on loopback. They end with it. */
export class OwnServices {
  readonly lines: string[] = [];
  nameService?: NameService;
  readonly #host: HostContext;
  /** One for each Vinci service, so that each can be stopped alone. */
  readonly #deployments = new Set<Deployment>();
  #http?: HttpServer;
  #changes: Promise<unknown> = Promise.resolve();

  constructor(host: HostContext) {
    this.#host = host;
  }

  get services(): Service[] {
    return [...[...this.#deployments].flatMap(({ services }) => services), ...(this.#http?.services ?? [])];
  }

  /** Starts and stops take turns, so that two quick clicks cannot start two of anything. */
  inTurn<Result>(change: () => Promise<Result>): Promise<Result> {
    const done = this.#changes.then(change);
    this.#changes = done.catch(() => {});
    return done;
  }

  async startNameService(port: number): Promise<Address> {
    const directory = join(this.#host.dataFolder, 'vns');
    this.nameService ??= await startNameService({ port, directory, log: this.#log });
    return { host: this.nameService.host, port: this.nameService.port };
  }

  async stopNameService(): Promise<void> {
    await this.nameService?.close();
    this.nameService = undefined;
  }

  async start(file: string, wanted: Address, httpPort: number): Promise<Address | undefined> {
    const descriptor = deploymentIn(file, this.#host.dataPath());
    if (descriptor.kind === 'soapDeployment') return void (await this.#startSoap(descriptor, httpPort));
    const services = servicesIn(descriptor);
    const vns = await this.#nameServiceAt(wanted);
    for (const service of services) {
      const earlier = this.services.find(({ name, protocol }) => name === service.name && protocol === 'Vinci');
      const options = { vnsHost: vns.host, vnsPort: vns.port, log: this.#log, ...this.#host.settings.bridges() };
      const deployment = await deploy({ ...descriptor, services: [service] }, options);
      if (earlier) await this.stop(earlier);
      this.#deployments.add(deployment);
      void deployment.closed.then(() => this.#deployments.delete(deployment));
    }
    return vns;
  }

  async stop(service: Service): Promise<void> {
    await [...this.#deployments].find(({ services }) => services.includes(service))?.close();
    if (service.protocol !== 'SOAP') return;
    await this.#http?.apply({ kind: 'soapUndeployment', services: [{ name: service.name }] });
    if (this.#http?.services.length === 0) await this.#closeHttp();
  }

  async close(): Promise<void> {
    await Promise.all([...[...this.#deployments].map((deployment) => deployment.close()), this.#closeHttp()]);
    await this.stopNameService();
  }

  async #nameServiceAt(wanted: Address): Promise<Address> {
    const answers = () => listServices(wanted).then(Boolean, () => false);
    return !isLocalhost(wanted.host) || (wanted.port !== 0 && (await answers()))
      ? wanted
      : this.startNameService(wanted.port);
  }

  async #startSoap(descriptor: DeploymentDescriptor, port: number): Promise<void> {
    const bridges = this.#host.settings.bridges();
    if (this.#http) return this.#http.apply(descriptor, bridges);
    this.#http = new HttpServer({ host: LOOPBACK, port, components: builtIns, log: this.#log });
    try {
      await this.#http.apply(descriptor, bridges);
      await this.#http.listen();
    } catch (error) {
      await this.#closeHttp();
      throw error;
    }
  }

  async #closeHttp(): Promise<void> {
    await this.#http?.close();
    this.#http = undefined;
  }

  readonly #log = ({ level, component, document, message }: LogEntry): void => {
    if (level === 'debug') return;
    const line = [component, document, level !== 'info' && level, message].filter(Boolean).join(': ');
    if (this.lines.push(line.slice(0, 2000)) > KEPT_LINES) this.lines.shift();
  };
}
