// A stand-in takes a remote component's place in a resolved pipeline: it has that one's types and capabilities.
import { delimiter } from 'node:path';
import { casDefinitionOf } from '../descriptors/cas-definition.ts';
import { fullClassPath } from '../descriptors/class-path.ts';
import { SERVICE_FRAMEWORK } from '../descriptors/defaults.ts';
import type {
  ResolvedComponent,
  ResolvedLocalComponent,
  ResolvedProcessor,
  ResolvedService,
} from '../descriptors/model.ts';
import { localComponents, resolveComponent } from '../descriptors/resolve.ts';
import { deployedImport } from '../descriptors/resolve-cpe.ts';
import { getLogger } from '../engine/logger.ts';
import { SpanlightError, toProblem } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { clientSettings } from './client.ts';
import * as soap from './http/client.ts';
import { definitionIn, readMetadata } from './metadata.ts';
import { patienceOf } from './patience.ts';
import type { PlaceOptions } from './place.ts';
import { commandFor } from './process/command.ts';
import type { GuardedCommand } from './process/guarded.ts';
import type { ManagedSettings } from './process/managed.ts';
import { absoluteProgram } from './process/programs.ts';
import * as vinci from './vinci/client.ts';

const ACCESS = ['random', 'exclusive'];

const NOTHING_HERE = () => ({
  framework: SERVICE_FRAMEWORK,
  sofaMappings: [],
  resources: [],
  bindings: [],
  resourceDependencies: [],
  outputsNewCases: false,
});

function checkAccess({ deploymentParameters, place }: ResolvedProcessor): void {
  const access = deploymentParameters['service-access'];
  if (access === undefined || ACCESS.includes(access.toLowerCase())) return;
  const hint = suggest(access, ACCESS, 'modes');
  throw new SpanlightError('wrong-value', `service-access cannot be "${access}".`, { place, hint });
}

/** Asks the service for its metadata. */
async function reach({ specifier }: ResolvedService, options: PlaceOptions) {
  const { processor } = options;
  const common = clientSettings(specifier, options.socketKeepAlive);
  const remote = processor?.deployment === 'remote' ? processor : undefined;
  if (processor) common.patience = patienceOf(processor.errorHandling);
  if (remote) {
    checkAccess(remote);
    common.timeoutMs = Math.max(0, remote.errorHandling.timeout);
  }
  const protocol = specifier.protocol.trim();
  if (/^vinci(BinaryCAS)?$/i.test(protocol)) {
    const settings = vinci.vinciSettings(specifier, common, remote?.deploymentParameters);
    const xml = await vinci.fetchMetadata(settings);
    if (/binary/i.test(protocol)) await vinci.refuseBinaryService(settings);
    if (settings.exclusive) options.limitThreads?.(Math.max(1, await vinci.countLiveInstances(settings)));
    return { xml, remote: { connector: 'vinci', settings } };
  }
  if (/^soap(withAttachments)?$/i.test(protocol)) {
    if (remote?.deploymentParameters['service-access']?.toLowerCase() === 'exclusive')
      throw new SpanlightError('wrong-value', 'exclusive access needs a name service, and so the protocol Vinci.');
    const settings = soap.soapSettings(specifier, common);
    return { xml: await soap.fetchMetadata(settings), remote: { connector: 'soap', settings } };
  }
  throw new SpanlightError('unknown-protocol', `the protocol "${protocol}" is not known.`, {
    hint: suggest(protocol, ['Vinci', 'SOAP'], 'protocols'),
  });
}

export async function serviceStandIn(service: ResolvedService, options: PlaceOptions): Promise<ResolvedLocalComponent> {
  const { name, file, dataPath, place, specifier } = service;
  try {
    const { xml, remote } = await reach(service, options);
    const metadata = readMetadata(xml, `the service "${name}"`);
    const { description, capabilities = [], modifiesCas = true } = metadata;
    const isConsumer = specifier.resourceType === 'CasConsumer';
    return {
      ...NOTHING_HERE(),
      kind: isConsumer ? 'casConsumer' : 'analysisEngine',
      ...{ name: metadata.name || name, description, file, dataPath, place, capabilities, modifiesCas, remote },
      casDefinition: definitionIn(metadata),
      // A consumer that wants its documents in order gets them through one connection. An engine can have any number.
      multipleDeploymentAllowed: !isConsumer || (metadata.multipleDeploymentAllowed ?? false),
    };
  } catch (error) {
    const problem = toProblem(error);
    throw new SpanlightError(problem.code, problem.message, { hint: problem.hint, place: problem.place ?? place });
  }
}

/** With the types of the services that it calls in turn. */
async function describedFully(component: ResolvedComponent, options: PlaceOptions): Promise<ResolvedLocalComponent> {
  if (component.kind === 'service') return serviceStandIn(component, options);
  const inner = component.delegates?.map(async (each) => ({
    ...each,
    component: await describedFully(each.component, options),
  }));
  return inner ? { ...component, delegates: await Promise.all(inner) } : component;
}

/** Hands on what `spanlight serve` needs to run Java and Python components. */
function withBridges(command: GuardedCommand, { classPath, python }: PlaceOptions): GuardedCommand {
  const env = {
    ...(classPath?.length && { UIMA_CLASSPATH: fullClassPath(classPath).join(delimiter) }),
    ...(python && { SPANLIGHT_PYTHON: absoluteProgram(python) }),
  };
  return { ...command, env: { ...env, ...command.env } };
}

/** For `deployment="local"`. The engine's descriptor is on this computer, so no process is needed to know its types. */
export async function managedStandIn(
  processor: ResolvedProcessor,
  options: PlaceOptions,
): Promise<ResolvedLocalComponent> {
  const component = await describedFully(processor.component, options);
  const { deploymentDescriptor: deployment, errorHandling, command } = processor;
  const { kind, name, file, dataPath, place, capabilities, modifiesCas } = component;
  const { warn } = getLogger(processor.name, options.log);
  if (!deployment?.file || !deployment.services?.[0]) {
    const message = `"${processor.name}" runs in its own process, so its deployment descriptor must be a file.`;
    throw new SpanlightError('invalid-descriptor', message, { place: processor.place });
  }
  const settingsOf = (each: ResolvedComponent) =>
    JSON.stringify(localComponents(each).map((part) => [part.settings, part.groupSettings]));
  if (
    settingsOf(processor.component) !==
    settingsOf(resolveComponent(deployedImport(deployment.services[0], deployment.file), { dataPath }))
  )
    warn("parameter settings do not reach a service. Put them into the engine's own descriptor.");
  const settings: ManagedSettings = {
    command: withBridges(commandFor(command, deployment.file, warn), options),
    timeoutMs: Math.max(0, errorHandling.timeout),
    keepAlive: options.socketKeepAlive ?? true,
    patience: patienceOf(errorHandling),
  };
  return {
    ...NOTHING_HERE(),
    ...{ kind, name, file, dataPath, place, capabilities, modifiesCas },
    casDefinition: casDefinitionOf(component),
    multipleDeploymentAllowed: localComponents(component).every((each) => each.multipleDeploymentAllowed),
    remote: { connector: 'managed', settings },
  };
}
