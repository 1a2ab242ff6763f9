import { createServer, type Server } from 'node:http';
import type { Socket } from 'node:net';
import type { DeploymentDescriptor } from '../../descriptors/model.ts';
import { type LogEntry, printLogEntry } from '../../engine/logger.ts';
import { startAll } from '../../engine/stage.ts';
import { messageOf, SpanlightError } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import { HostedService } from '../hosting/hosted-service.ts';
import { type PlanOptions, planService, servicesIn } from '../hosting/plan.ts';
import { LIMITS } from '../limits.ts';
import { formatAddress, listen } from '../listen.ts';
import type { Address, Service } from '../types.ts';
import { checkAccess, isSecret, newSecret } from './access.ts';
import { ADMIN_HEADER, ADMIN_PATH, type AdminRequest, type BridgeOptions } from './admin.ts';
import { leaveKey } from './admin-key.ts';
import { Exchange, LINGER_MS } from './exchange.ts';
import { listPage, metricsPage } from './pages.ts';
import { answerPlain, XML_TYPE } from './plain-route.ts';
import { answerSoap, operationsOf, warnOfUnknownMethods } from './soap-route.ts';
import { wsdlOf } from './wsdl.ts';

const SOAP_PATH = /^\/axis\/services\/(.+)$/;
const PLAIN_PATH = /^\/services\/([^/]+)\/(.+)$/;
const LIST_PATH = /^\/(services|axis|axis\/services)?\/?$/;
const HEALTH_PATHS = ['/health', '/axis/happyaxis.jsp'];

export interface HttpOptions extends Address, PlanOptions {
  token?: string;
}

const soapPath = (name: string) => `/axis/services/${encodeURIComponent(name).replaceAll('%3A', ':')}`;

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** One port for any number of services, each over SOAP and plain HTTP. */
export class HttpServer {
  readonly #options: HttpOptions;
  readonly #server: Server;
  readonly #hosted = new Map<string, HostedService>();
  readonly #admitted = new Set<Socket>();
  readonly #secret = newSecret();
  #port = 0;
  #removeKey?: () => void;
  /** Deployments change one after another. */
  #changes: Promise<unknown> = Promise.resolve();

  constructor(options: HttpOptions) {
    const held = { bytes: 0 };
    this.#options = options;
    this.#server = createServer(
      { headersTimeout: LIMITS.stallMs, connectionsCheckingInterval: 1000 },
      (request, response) => {
        const exchange = new Exchange(request, response, held);
        if (this.#admitted.has(request.socket)) {
          this.#route(exchange).catch((error: unknown) => exchange.fail(error));
        } else {
          response.setHeader('connection', 'close');
          exchange.fail(new SpanlightError('service-busy', `the server has ${LIMITS.connections} connections.`));
        }
      },
    );
    this.#server.on('connection', (socket) => this.#admit(socket));
    this.#server.on('error', () => {});
  }

  get services(): Service[] {
    const address = { host: this.#options.host, port: this.#port };
    return [...this.#hosted].map(([name, hosted]) => ({
      name,
      protocol: 'SOAP',
      uri: `http://${formatAddress(address)}${soapPath(name)}`,
      ...address,
      statistics: () => hosted.statistics(),
    }));
  }

  async listen(): Promise<void> {
    const { host, token, log = printLogEntry } = this.#options;
    this.#port = await listen(this.#server, this.#options);
    try {
      this.#removeKey = leaveKey({ host, port: this.#port }, this.#secret, token);
    } catch (error) {
      log({ level: 'warning', message: `nothing can be deployed here later: ${messageOf(error)}` });
    }
  }

  /** Deploys or undeploys all of a WSDD file's services, or none. A service of the same name is replaced. */
  apply(deployment: DeploymentDescriptor, bridges: BridgeOptions = {}): Promise<void> {
    const done = this.#changes.then(() =>
      deployment.kind === 'soapUndeployment' ? this.#undeploy(deployment) : this.#deploy(deployment, bridges),
    );
    this.#changes = done.catch(() => {});
    return done;
  }

  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#removeKey?.();
    await this.#changes;
    await this.#remove([...this.#hosted.keys()]);
    this.#server.closeIdleConnections();
    const timer = setTimeout(() => this.#server.closeAllConnections(), 1000);
    await closed;
    clearTimeout(timer);
  }

  /** One connection too many stays just long enough to be told why. */
  #admit(socket: Socket): void {
    if (this.#admitted.size < LIMITS.connections)
      this.#admitted.add(socket.on('close', () => this.#admitted.delete(socket)));
    else setTimeout(() => socket.destroy(), LINGER_MS).unref();
  }

  async #deploy(deployment: DeploymentDescriptor, bridges: BridgeOptions): Promise<void> {
    const { log = printLogEntry } = this.#options;
    const classPath = [...(bridges.classPath ?? []), ...(this.#options.classPath ?? [])];
    const started = await startAll(servicesIn(deployment), async (service) => {
      const plan = await planService(service, deployment, { ...this.#options, ...bridges, classPath });
      const { allowedRoles = '*', enableLogging } = plan.parameters;
      if (allowedRoles.trim() !== '*') {
        const hint = 'Set it to *, and have the server ask for a token with SPANLIGHT_TOKEN.';
        throw new SpanlightError('unsupported-setting', 'allowedRoles needs user accounts, which the server has not.', {
          place: service.place,
          hint,
        });
      }
      const quietly = (entry: LogEntry) => (entry.level === 'warning' || entry.level === 'error') && log(entry);
      const hosted = await HostedService.start(plan, enableLogging?.trim().toLowerCase() === 'false' ? quietly : log);
      warnOfUnknownMethods(hosted);
      return { hosted, destroy: () => hosted.close() };
    });
    const replaced = this.#remove(started.map(({ hosted }) => hosted.plan.name));
    for (const { hosted } of started) this.#hosted.set(hosted.plan.name, hosted);
    await replaced;
  }

  async #undeploy(deployment: DeploymentDescriptor): Promise<void> {
    await this.#remove(servicesIn(deployment).map(({ name }) => this.#find(name).plan.name));
  }

  async #remove(names: string[]): Promise<void> {
    const closings = names.map((name) => this.#hosted.get(name)?.close());
    for (const name of names) this.#hosted.delete(name);
    await Promise.all(closings);
  }

  #find(name: string): HostedService {
    const hosted = this.#hosted.get(name) ?? this.#hosted.get(`urn:${name}`);
    if (hosted) return hosted;
    const hint = this.#hosted.size > 0 ? suggest(name, this.#hosted.keys(), 'services') : undefined;
    throw new SpanlightError('unknown-service', `no service "${name}" is deployed.`, { hint });
  }

  async #route(exchange: Exchange): Promise<void> {
    checkAccess(exchange.request.headers, this.#options.token);
    const { pathname, origin } = exchange.url;
    const soap = SOAP_PATH.exec(pathname);
    const plain = PLAIN_PATH.exec(pathname);
    if (plain) return answerPlain(exchange, this.#find(decoded(plain[1])), plain[2]);
    if (soap && exchange.request.method === 'POST') return answerSoap(exchange, () => this.#find(decoded(soap[1])));
    if (pathname === ADMIN_PATH) return this.#administer(exchange);
    if (!soap && !LIST_PATH.test(pathname) && ![...HEALTH_PATHS, '/metrics'].includes(pathname))
      throw new SpanlightError('not-found', 'there is nothing at this address.', {
        hint: 'The services are listed at /services.',
      });
    exchange.expect('GET');
    if (soap) {
      const hosted = this.#find(decoded(soap[1]));
      const { name } = hosted.plan;
      return exchange.send(XML_TYPE, wsdlOf(name, origin + soapPath(name), operationsOf(hosted)));
    }
    if (pathname === '/metrics') return exchange.send(...(await metricsPage(this.services)));
    if (HEALTH_PATHS.includes(pathname)) return exchange.json({ status: 'ok', services: this.#hosted.size });
    if (!pathname.startsWith('/services')) return exchange.send('text/html; charset=utf-8', listPage(this.services));
    exchange.json({
      services: this.services.map((each) => ({ uri: origin + soapPath(each.name), ...each.statistics() })),
    });
  }

  async #administer(exchange: Exchange): Promise<void> {
    if (!isSecret(exchange.request.headers[ADMIN_HEADER], this.#secret))
      throw new SpanlightError('forbidden', 'only the user who started the server can deploy, with "spanlight serve".');
    try {
      const body = await exchange.body(LIMITS.smallMessageBytes);
      const { deployment, ...bridges }: AdminRequest = JSON.parse(body.toString());
      if (deployment) await this.apply(deployment, bridges);
      exchange.json({ services: this.services.map(({ name, uri }) => ({ name, uri })) });
    } catch (error) {
      exchange.fail(error, 422);
    }
  }
}
