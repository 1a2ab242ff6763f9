import { searchPath } from '../../descriptors/class-path.ts';
import { defaultExternalSettings } from '../../descriptors/external-settings.ts';
import type { DeployedService, DeploymentDescriptor, ResolvedLocalComponent } from '../../descriptors/model.ts';
import { localComponents, resolveComponent } from '../../descriptors/resolve.ts';
import { deployedImport } from '../../descriptors/resolve-cpe.ts';
import { getLogger } from '../../engine/logger.ts';
import { checkKind } from '../../engine/scope.ts';
import { SpanlightError } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import { type PlaceOptions, placeComponent } from '../place.ts';
import { wholeNumberIn } from '../whole-number.ts';

const MOST_INSTANCES = 256;
const DEFAULT_CALL_TIMEOUT_MS = 600_000;
const DEFAULT_SOCKET_TIMEOUT_MS = 300_000;

const COMMON = [
  'resourceSpecifierPath',
  'numInstances',
  'threadPoolMinSize',
  'threadPoolMaxSize',
  'timeoutPeriod',
  'callTimeout',
];
const VINCI = [...COMMON, 'serverSocketTimeout', 'namingServiceHost'];
/** `className` and `scope` set up Axis, and say nothing about the service. */
const SOAP = [...COMMON, 'allowedMethods', 'allowedRoles', 'enableLogging', 'className', 'scope'];

export interface PlanOptions extends PlaceOptions {
  dataPath?: string[];
}

/** One service of a deployment descriptor, as cloneable data. */
export interface ServicePlan {
  name: string;
  component: ResolvedLocalComponent;
  externalSettings: Record<string, string>;
  /** How many instances start at once, and how many there can be. */
  instances: { least: number; most: number };
  /** How long a call may wait for an instance, take in one, and how long a connection may idle. 0 is for ever. */
  waitMs: number;
  callMs: number;
  idleMs: number;
  parameters: Record<string, string | undefined>;
}

function instancesOf(
  number: (name: string, least: number, most?: number) => number | undefined,
  component: ResolvedLocalComponent,
  warn: (message: string) => void,
): ServicePlan['instances'] {
  const wanted = Math.max(1, number('numInstances', 0, MOST_INSTANCES) ?? 1);
  const single = wanted > 1 && localComponents(component).find((each) => !each.multipleDeploymentAllowed);
  if (single) warn(`"${single.name}" does not allow multiple deployment, so there is one instance, not ${wanted}.`);
  const most = Math.min(single ? 1 : wanted, number('threadPoolMaxSize', 1) ?? wanted);
  return { least: Math.min(most, Math.max(1, number('threadPoolMinSize', 0) ?? most)), most };
}

export function servicesIn({ services = [], place }: DeploymentDescriptor): DeployedService[] {
  if (services.length === 0) throw new SpanlightError('missing-element', 'the deployment has no <service>.', { place });
  const repeated = services.find(({ name }, i) => services.findIndex((other) => other.name === name) < i);
  if (!repeated) return services;
  throw new SpanlightError('repeated-key', `two services are named "${repeated.name}".`, { place: repeated.place });
}

export async function planService(
  service: DeployedService,
  deployment: DeploymentDescriptor,
  options: PlanOptions,
): Promise<ServicePlan> {
  const { name, parameters = [] } = service;
  const { warn } = getLogger(name, options.log);
  const known = deployment.kind === 'vinciDeployment' ? VINCI : SOAP;
  for (const parameter of parameters.filter((each) => each.value !== '' && !known.includes(each.name)))
    warn(`the parameter "${parameter.name}" has no effect. ${suggest(parameter.name, known, 'parameters')}`);
  const number = (key: string, least: number, most?: number) => {
    const parameter = parameters.findLast((each) => each.name === key);
    return parameter && wholeNumberIn(parameter, least, most);
  };
  const dataPath = searchPath({ ...options, dataPath: options.dataPath ?? deployment.dataPath });
  const resolved = resolveComponent(deployedImport(service, deployment.file), { dataPath });
  checkKind(resolved, 'an engine or a consumer', 'analysisEngine', 'casConsumer');
  const component = await placeComponent(resolved, options);
  if (component.outputsNewCases) warn('a service answers with the CAS that it was sent, so the new CASes are dropped.');
  return {
    name,
    component,
    externalSettings: defaultExternalSettings(component.dataPath),
    instances: instancesOf(number, component, warn),
    waitMs: number('timeoutPeriod', 0) ?? 0,
    callMs: number('callTimeout', 0) ?? DEFAULT_CALL_TIMEOUT_MS,
    idleMs: number('serverSocketTimeout', 0) ?? DEFAULT_SOCKET_TIMEOUT_MS,
    parameters: Object.fromEntries(parameters.map((each) => [each.name, each.value])),
  };
}
