// A stand-in takes a remote component's place in a resolved pipeline: it has that one's types and capabilities.
import { SERVICE_FRAMEWORK } from '../descriptors/defaults.ts';
import type { ResolvedLocalComponent, ResolvedProcessor, ResolvedService } from '../descriptors/model.ts';
import { SpanlightError, toProblem } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { clientSettings } from './client.ts';
import * as soap from './http/client.ts';
import { definitionIn, readMetadata } from './metadata.ts';
import { patienceOf } from './patience.ts';
import type { PlaceOptions } from './place.ts';
import * as vinci from './vinci/client.ts';

const ACCESS = ['random', 'exclusive'];

export const nothingHere = () => ({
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
      ...nothingHere(),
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
