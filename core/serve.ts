// The public face of core/services. Each function loads its code on first use, which keeps the library's start short.
import { checkArgument, checkOptions, DESCRIPTOR, type Expected, FUNCTION, NUMBER, PATHS, TEXT } from './arguments.ts';
import { loadDescriptor } from './descriptors/load.ts';
import type { DeploymentDescriptor } from './descriptors/model.ts';
import { builtIns } from './registry.ts';
import type { DeployOptions } from './services/deploy.ts';
import type { Address, Deployment, NameService, Registration } from './services/types.ts';
import type { NameServiceOptions } from './services/vns/server.ts';

export type { Deployment, NameService, Registration, Service, ServiceStatistics } from './services/types.ts';
export type { DeployOptions, NameServiceOptions };

const ADDRESS: Record<keyof Address, Expected> = { host: TEXT, port: NUMBER };
const NAME_SERVICE_OPTIONS: Record<keyof NameServiceOptions, Expected> = { ...ADDRESS, directory: TEXT, log: FUNCTION };
const DEPLOY_OPTIONS: Record<keyof DeployOptions, Expected> = {
  ...ADDRESS,
  vnsHost: TEXT,
  vnsPort: NUMBER,
  instance: NUMBER,
  token: TEXT,
  dataPath: PATHS,
  classPath: PATHS,
  python: TEXT,
  log: FUNCTION,
};

/** Starts the services of a Vinci deployment descriptor or a WSDD file. Each instance has a thread of its own. */
export async function deploy(source: string | DeploymentDescriptor, options: DeployOptions = {}): Promise<Deployment> {
  checkArgument('the deployment', source, DESCRIPTOR);
  checkOptions(options, DEPLOY_OPTIONS);
  const { deploySoap, deployVinci } = await import('./services/deploy.ts');
  const kind = ['vinciDeployment', 'soapDeployment'] as const;
  const descriptor = typeof source === 'string' ? await loadDescriptor(source, { kind }) : source;
  const start = descriptor.kind === 'vinciDeployment' ? deployVinci : deploySoap;
  return start([{ ...descriptor, dataPath: options.dataPath ?? descriptor.dataPath }], {
    ...options,
    components: builtIns,
  });
}

/** Starts a Vinci name service, with which services register and in which clients find them. */
export async function startNameService(options?: NameServiceOptions): Promise<NameService> {
  checkOptions(options ?? {}, NAME_SERVICE_OPTIONS);
  return (await import('./services/vns/server.ts')).startNameService(options);
}

/** All that is registered with a name service. The default is the one that VNS_HOST and VNS_PORT name. */
export async function listServices(nameService?: Partial<Address>): Promise<Registration[]> {
  return (await import('./services/vns/client.ts')).listServices(nameService);
}
