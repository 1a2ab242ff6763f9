import { existsSync } from 'node:fs';
import { readDescriptor } from '../../core/descriptors/load.ts';
import type { DeploymentDescriptor } from '../../core/descriptors/model.ts';
import { SpanlightError } from '../../core/errors.ts';
import { builtIns } from '../../core/registry.ts';
import { DEFAULT_HTTP_PORT, deploySoap, deployVinci } from '../../core/services/deploy.ts';
import { newSecret } from '../../core/services/http/access.ts';
import { askRunningServer } from '../../core/services/http/admin.ts';
import { formatAddress, isLocalhost, LOOPBACK } from '../../core/services/listen.ts';
import type { Deployment } from '../../core/services/types.ts';
import { probeService } from '../../core/services/vinci/probe.ts';
import { listServices, nameServiceAt } from '../../core/services/vns/client.ts';
import { interrupted } from '../interrupt.ts';
import { printable } from '../report.ts';

export interface ServeFlags {
  host?: string;
  port?: number;
  vnsHost?: string;
  vnsPort?: number;
  instance?: number;
  list?: boolean;
  datapath?: string[];
  classpath?: string[];
  python?: string;
}

type Refuse = (message: string) => never;

const KINDS = ['vinciDeployment', 'soapDeployment', 'soapUndeployment'] as const;

const print = (line: string) => console.log(printable(line));

const deployOptions = (flags: ServeFlags) => ({ ...flags, classPath: flags.classpath, components: builtIns });

const httpAddress = ({ host, port = DEFAULT_HTTP_PORT }: ServeFlags) => ({ host, port });

async function list(flags: ServeFlags): Promise<void> {
  const vns = nameServiceAt({ host: flags.vnsHost, port: flags.vnsPort });
  const soap = await askRunningServer(httpAddress(flags));
  // A port alone asks about that server only.
  const asksVns = flags.port === undefined || flags.vnsHost !== undefined || flags.vnsPort !== undefined;
  const vinci = asksVns ? await listServices(vns).catch(() => undefined) : undefined;
  if (!soap && !vinci) {
    const other = asksVns ? `, and no name service at ${formatAddress(vns)}` : '';
    throw new SpanlightError('service-down', `you have no SOAP server on port ${httpAddress(flags).port}${other}.`);
  }
  for (const { name, uri } of soap?.services ?? []) print(`${name}\tSOAP\t${uri}`);
  const lines = (vinci ?? []).map(async (each) => {
    const { alive } = await probeService(each);
    return `${each.name}\tVinci\t${formatAddress(each)}\tinstance ${each.instance}${alive ? '' : '\tnot answering'}`;
  });
  for (const line of await Promise.all(lines)) print(line);
}

async function runUntilStopped(deployment: Deployment): Promise<void> {
  const stop = interrupted();
  for (const service of deployment.services)
    print(
      `Serving ${service.name} ${service.protocol === 'SOAP' ? `at ${service.uri}` : `on ${formatAddress(service)}`}`,
    );
  await Promise.race([stop, deployment.closed]);
  await deployment.close();
}

/** Tells whether a server was running to take them. */
async function handOver(descriptors: DeploymentDescriptor[], flags: ServeFlags): Promise<boolean> {
  for (const descriptor of descriptors) {
    const reply = await askRunningServer(httpAddress(flags), { ...deployOptions(flags), deployment: descriptor });
    if (!reply) return false;
    for (const { name } of descriptor.services ?? []) {
      const uri = reply.services.find((service) => service.name === name)?.uri;
      print(uri ? `Deployed ${name} at ${uri}` : `Undeployed ${name}`);
    }
  }
  return true;
}

async function serveSoap(descriptors: DeploymentDescriptor[], flags: ServeFlags): Promise<void> {
  if (await handOver(descriptors, flags)) return;
  if (descriptors[0].kind === 'soapUndeployment')
    throw new SpanlightError(
      'service-down',
      `you have no SOAP server on port ${httpAddress(flags).port} to undeploy from.`,
    );
  const given = process.env.SPANLIGHT_TOKEN || undefined;
  const token = given ?? (isLocalhost(flags.host ?? LOOPBACK) ? undefined : newSecret());
  const deployment = await deploySoap(descriptors, { ...deployOptions(flags), token });
  if (token !== given) print(`Token: ${token}`);
  await runUntilStopped(deployment);
}

/** UIMA's startVinciService takes the name service's host and an instance number after the file. */
function withTrailingArguments(files: string[], flags: ServeFlags): [string[], ServeFlags] {
  const [file, vnsHost, instance = '0', ...more] = files;
  const isHost = vnsHost !== undefined && !existsSync(vnsHost) && !/[/\\]|\.(xml|wsdd)$/i.test(vnsHost);
  if (!isHost || more.length > 0 || !/^\d{1,9}$/.test(instance)) return [files, flags];
  return [[file], { vnsHost, instance: Number(instance), ...flags }];
}

export async function serve(given: string[], givenFlags: ServeFlags, refuse: Refuse): Promise<void> {
  const [files, flags] = withTrailingArguments(given, givenFlags);
  if ((files.length === 0) !== Boolean(flags.list)) refuse('give either a deployment descriptor or --list.');
  if (flags.list) return list(flags);
  const descriptors = files.map((file) => readDescriptor(file, { kind: KINDS, dataPath: flags.datapath }));
  const vinci = descriptors.filter(({ kind }) => kind === 'vinciDeployment');
  if (vinci.length === descriptors.length) return runUntilStopped(await deployVinci(vinci, deployOptions(flags)));
  if (vinci.length > 0) refuse('serve Vinci deployments and WSDD files with separate commands.');
  if ((flags.vnsHost ?? flags.vnsPort ?? flags.instance) !== undefined)
    refuse('a name service and an instance number are for Vinci only.');
  return serveSoap(descriptors, flags);
}
