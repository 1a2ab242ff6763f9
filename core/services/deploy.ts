import type { DeploymentDescriptor } from '../descriptors/model.ts';
import { checkCount } from '../engine/pool.ts';
import type { ComponentOptions } from '../engine/setup.ts';
import { startAll } from '../engine/stage.ts';
import { SpanlightError } from '../errors.ts';
import { HostedService } from './hosting/hosted-service.ts';
import { type PlanOptions, planService, servicesIn } from './hosting/plan.ts';
import { HttpServer } from './http/server.ts';
import { isLocalhost, LOOPBACK } from './listen.ts';
import type { Deployment } from './types.ts';
import { serveOverVinci } from './vinci/service.ts';
import { nameServiceAt } from './vns/client.ts';

export const DEFAULT_HTTP_PORT = 8080;

export interface DeployOptions extends Pick<ComponentOptions, 'dataPath' | 'classPath' | 'python' | 'log'> {
  /** The address to listen on. The default is 127.0.0.1. */
  host?: string;
  /** The default is 8080 for SOAP, and what the name service assigns for Vinci. 0 takes any free one. */
  port?: number;
  /** For Vinci: the name service. The defaults are VNS_HOST and VNS_PORT, or else localhost and 9000. */
  vnsHost?: string;
  vnsPort?: number;
  /** For Vinci: tells services of one name on one host apart. The default is 0. */
  instance?: number;
  /** For SOAP: what every request must carry. It is needed on any host but 127.0.0.1. */
  token?: string;
}

function refuseOptions(options: DeployOptions, names: (keyof DeployOptions)[], reason: string): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given) throw new SpanlightError('invalid-option', `the option ${given} ${reason}.`);
}

/** Starts the parts in turn. `close` is given to them, so that one can stop the whole. */
async function deployment(
  start: (close: () => void) => Promise<{ services(): Deployment['services']; stop(): Promise<unknown> }>,
): Promise<Deployment> {
  let close = () => {};
  const asked = new Promise<void>((resolve) => (close = resolve));
  const { services, stop } = await start(close);
  const closed = asked.then(stop).then(() => {});
  return {
    get services() {
      return services();
    },
    closed,
    close() {
      close();
      return closed;
    },
  };
}

export function deployVinci(
  descriptors: DeploymentDescriptor[],
  options: DeployOptions & PlanOptions,
): Promise<Deployment> {
  const { host = LOOPBACK, port, instance = 0, vnsHost, vnsPort } = options;
  const all = descriptors.flatMap((descriptor) => servicesIn(descriptor).map((service) => ({ descriptor, service })));
  refuseOptions(options, ['token'], 'is for SOAP only: Vinci has no authentication');
  checkCount('instance', instance, 0);
  if (port && all.length > 1) throw new SpanlightError('invalid-option', 'each Vinci service needs a port of its own.');
  return deployment(async (onShutdown) => {
    const started = await startAll(all, async ({ descriptor, service }) => {
      const plan = await planService(service, descriptor, options);
      const vns = nameServiceAt({
        host: vnsHost ?? (process.env.VNS_HOST || plan.parameters.namingServiceHost),
        port: vnsPort,
      });
      const hosted = await HostedService.start(plan, options.log);
      try {
        const served = await serveOverVinci(hosted, { vns, host, port, instance, onShutdown });
        return {
          service: served.service,
          destroy: async () => void (await Promise.all([served.close(), hosted.close()])),
        };
      } catch (error) {
        await hosted.close();
        throw error;
      }
    });
    return {
      services: () => started.map(({ service }) => service),
      stop: () => Promise.all(started.map((each) => each.destroy())),
    };
  });
}

export function deploySoap(
  descriptors: DeploymentDescriptor[],
  options: DeployOptions & PlanOptions,
): Promise<Deployment> {
  const { host = LOOPBACK, port = DEFAULT_HTTP_PORT, token } = options;
  refuseOptions(options, ['vnsHost', 'vnsPort', 'instance'], 'is for Vinci only');
  if (token === undefined ? !isLocalhost(host) : !/^[!-~]+$/.test(token))
    throw new SpanlightError('invalid-option', `a server on ${host} needs a token, of printable ASCII without spaces.`);
  return deployment(async () => {
    const server = new HttpServer({ ...options, host, port });
    try {
      // Whoever finds the port open finds the services too.
      for (const descriptor of descriptors) await server.apply(descriptor);
      await server.listen();
    } catch (error) {
      await server.close();
      throw error;
    }
    return { services: () => server.services, stop: () => server.close() };
  });
}
