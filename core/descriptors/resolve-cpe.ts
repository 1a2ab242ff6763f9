import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SpanlightError } from '../errors.ts';
import { ERROR_HANDLING } from './defaults.ts';
import { Importer, type ResolveOptions } from './importer.ts';
import { expectKind } from './load.ts';
import { findIn, folderOf, withCpmHome } from './locate.ts';
import type {
  CpeComponent,
  CpeDescriptor,
  CpeProcessor,
  DeployedService,
  DeploymentDescriptor,
  Descriptor,
  Import,
  ResolvedComponent,
  ResolvedCpe,
  ResolvedProcessor,
} from './model.ts';
import { PROCESSOR_KINDS, Resolver } from './resolve.ts';

/** The descriptor of what a service runs: its `resourceSpecifierPath`, from the deployment's folder or the working folder. */
export function deployedImport(service: DeployedService, file?: string): Import {
  const parameter = service.parameters?.find(({ name }) => name === 'resourceSpecifierPath');
  if (!parameter) {
    const message = `the service "${service.name}" has no parameter "resourceSpecifierPath".`;
    throw new SpanlightError('missing-element', message, { place: service.place });
  }
  const { value, place } = parameter;
  const path = findIn([folderOf(file), process.cwd()], value);
  if (!path) {
    const message = `the service "${service.name}" runs "${value}", which was not found.`;
    const hint = 'Set resourceSpecifierPath to a descriptor on this computer.';
    throw new SpanlightError('deployed-descriptor-not-found', message, { place, hint });
  }
  return { location: pathToFileURL(path).href, place };
}

function deployedComponent(
  resolver: Resolver,
  { services = [], file, place }: DeploymentDescriptor,
): ResolvedComponent {
  if (services.length === 0) throw new SpanlightError('missing-element', '<deployment> needs <service>.', { place });
  return resolver.component(deployedImport(services[0], file), PROCESSOR_KINDS);
}

function resolveProcessor(resolver: Resolver, processor: CpeProcessor, file?: string): ResolvedProcessor {
  const {
    descriptor,
    settings,
    groupSettings,
    sofaMappings = [],
    deployment = 'integrated',
    deploymentParameters = [],
    ...own
  } = processor;
  const { importer } = resolver;
  let deploymentDescriptor: DeploymentDescriptor | undefined;
  const component = resolver.orUnknown(own.name, () => {
    if (deployment === 'remote') return resolver.component(descriptor, ['uriSpecifier'], file);
    if (deployment === 'integrated') return resolver.component(descriptor, PROCESSOR_KINDS, file);
    deploymentDescriptor = importer.follow(descriptor, ['vinciDeployment'], file);
    return deployedComponent(resolver, deploymentDescriptor);
  });
  // UIMA passes over a setting that the component lacks, so CPEs in use keep those of parameters that are long gone.
  resolver.configure(component, { settings, groupSettings }, 'ignore');
  const given = Object.entries(own.errorHandling ?? {}).filter(([, value]) => value !== undefined);
  return {
    ...own,
    component,
    sofaMappings,
    deployment,
    ...(deploymentDescriptor && { deploymentDescriptor }),
    deploymentParameters: Object.fromEntries(deploymentParameters.map(({ name, value }) => [name, value])),
    errorHandling: { ...ERROR_HANDLING, ...Object.fromEntries(given) },
  };
}

function resolveSource(
  resolver: Resolver,
  source: CpeComponent,
  kind: 'collectionReader' | 'casInitializer',
  file?: string,
) {
  const { descriptor, sofaMappings = [], place } = source;
  const component = resolver.local(descriptor, kind, file);
  resolver.configure(component, source, 'ignore');
  return { component, sofaMappings, place };
}

function checkProcessorNames(importer: Importer, processors: CpeProcessor[]): void {
  const names = new Set<string>();
  for (const { name, place } of processors) {
    if (names.has(name)) importer.refuse('repeated-key', `two processors are named "${name}".`, { place });
    names.add(name);
  }
}

/** A CPE whose reader may be missing, as it can be when faults are being collected. */
export type PartialCpe = Omit<ResolvedCpe, 'reader'> & Partial<Pick<ResolvedCpe, 'reader'>>;

export function resolveCpeParts(resolver: Resolver, cpe: CpeDescriptor): PartialCpe {
  const {
    kind,
    source,
    byteOrderMark,
    place,
    reader,
    initializer,
    processors = [],
    resourceConfiguration,
    ...options
  } = cpe;
  const { importer } = resolver;
  const { file, checkpoint } = options;
  checkProcessorNames(importer, processors);
  const checkpointFile = checkpoint?.file ? resolve(withCpmHome(checkpoint.file)) : undefined;
  return {
    ...options,
    checkpoint: checkpoint && { ...checkpoint, file: checkpointFile },
    reader: reader && importer.attempt(() => resolveSource(resolver, reader, 'collectionReader', file)),
    initializer: initializer && importer.attempt(() => resolveSource(resolver, initializer, 'casInitializer', file)),
    processors: processors.map((processor) => resolveProcessor(resolver, processor, file)),
    ...importer.resources(resourceConfiguration && { imports: [resourceConfiguration] }, file),
    dataPath: importer.dataPath,
    warnings: resolver.ignored,
  };
}

export function missingReader({ place }: CpeDescriptor): SpanlightError {
  const hint = 'Add <collectionReader> with a <collectionIterator>.';
  return new SpanlightError('missing-element', 'the CPE has no collection reader.', { place, hint });
}

/** Follows all the imports of a CPE, and applies its parameter settings to the components. */
export function resolveCpe(descriptor: Descriptor, options: ResolveOptions = {}): ResolvedCpe {
  const cpe = expectKind(descriptor, 'cpe');
  const { reader, ...rest } = resolveCpeParts(new Resolver(new Importer(cpe, options)), cpe);
  if (!reader) throw missingReader(cpe);
  return { ...rest, reader };
}

export function cpeComponents({ reader, initializer, processors }: PartialCpe): ResolvedComponent[] {
  return [reader, initializer, ...processors].flatMap((each) => each?.component ?? []);
}
