import { delimiter } from 'node:path';
import { casDefinitionOf } from '../../descriptors/cas-definition.ts';
import { fullClassPath } from '../../descriptors/class-path.ts';
import type { ResolvedComponent, ResolvedLocalComponent, ResolvedProcessor } from '../../descriptors/model.ts';
import { localComponents, resolveComponent } from '../../descriptors/resolve.ts';
import { deployedImport } from '../../descriptors/resolve-cpe.ts';
import { getLogger } from '../../engine/logger.ts';
import { SpanlightError } from '../../errors.ts';
import { patienceOf } from '../patience.ts';
import type { PlaceOptions } from '../place.ts';
import { nothingHere, serviceStandIn } from '../stand-in.ts';
import { commandFor } from './command.ts';
import type { GuardedCommand } from './guarded.ts';
import type { ManagedSettings } from './managed.ts';
import { absoluteProgram } from './programs.ts';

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
    ...nothingHere(),
    ...{ kind, name, file, dataPath, place, capabilities, modifiesCas },
    casDefinition: casDefinitionOf(component),
    multipleDeploymentAllowed: localComponents(component).every((each) => each.multipleDeploymentAllowed),
    remote: { connector: 'managed', settings },
  };
}
