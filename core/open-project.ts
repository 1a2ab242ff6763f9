import { checkArgument, DESCRIPTOR } from './arguments.ts';
import { fingerprintOf } from './cpe/fingerprint.ts';
import { makePlan } from './cpe/make-plan.ts';
import { overrideParameters } from './cpe/overrides.ts';
import { Project } from './cpe/project.ts';
import type { RunOptions } from './cpe/types.ts';
import { searchPath } from './descriptors/class-path.ts';
import {
  defaultExternalSettings,
  type ExternalSettings,
  loadExternalSettings,
} from './descriptors/external-settings.ts';
import { loadDescriptor } from './descriptors/load.ts';
import { fullDataPath } from './descriptors/locate.ts';
import type { CpeDescriptor, ResolvedCpe, ResolvedLocalComponent } from './descriptors/model.ts';
import { Parameters } from './descriptors/parameters.ts';
import { resolveCpe } from './descriptors/resolve-cpe.ts';
import { findDeclaration, setParameter } from './descriptors/settings.ts';
import type { LogEntry } from './engine/logger.ts';
import { builtIns } from './registry.ts';
import { placeCpe } from './services/place.ts';

const CAS_WRITER =
  /^(spanlight:(Xmi|Xcas)Writer|org\.apache\.uima\.examples\.\w+\.(XmiWriter|XmiEcore|XCasWriter)CasConsumer)$/;
const INDEXER = /[:.]SemanticSearchCasIndexer$/;

type Configured = [ResolvedLocalComponent, Parameters];

function withDelegates([component, parameters]: Configured): Configured[] {
  const delegates = (component.delegates ?? []).flatMap(({ key, component: inner }) =>
    inner.kind === 'service' ? [] : withDelegates([inner, parameters.delegate(key)]),
  );
  return [[component, parameters], ...delegates];
}

/** Tells an indexer where the pipeline saves its CASes, so that a hit can be opened. */
function connectIndexers({ processors }: ResolvedCpe, externalSettings: ExternalSettings): void {
  const all = processors.flatMap(({ component }) =>
    component.kind === 'service' ? [] : withDelegates([component, new Parameters(component, { externalSettings })]),
  );
  const matching = (name: RegExp) => all.filter(([{ implementation = '' }]) => name.test(implementation));
  const folder = matching(CAS_WRITER).at(-1)?.[1].get('OutputDirectory');
  for (const [indexer, parameters] of folder === undefined ? [] : matching(INDEXER)) {
    if (!findDeclaration(indexer, 'CasDirectory')) {
      indexer.parameters = [...(indexer.parameters ?? []), { name: 'CasDirectory', type: 'String' }];
    } else if (parameters.get('CasDirectory')) {
      continue;
    }
    setParameter(indexer, 'CasDirectory', folder);
  }
}

async function checked(builtInCode: CpeDescriptor): Promise<CpeDescriptor> {
  (await import('./descriptors/checks/shape.ts')).expectShape(builtInCode);
  return builtInCode;
}

/** Takes a CPE from its descriptor to the point at which its threads can be set up. */
export async function openProject(
  source: string | CpeDescriptor,
  options: RunOptions,
  log: (entry: LogEntry) => void,
): Promise<Project> {
  checkArgument('the CPE', source, DESCRIPTOR);
  const { settingsFiles = [], resume = false, queue } = options;
  const dataPath = searchPath(options);
  const descriptor = await (typeof source === 'string'
    ? loadDescriptor(source, { dataPath, kind: 'cpe' })
    : checked(source));
  const defaults = defaultExternalSettings(fullDataPath(dataPath, descriptor.dataPath));
  const externalSettings = { ...defaults, ...loadExternalSettings(...settingsFiles) };
  const cpe = resolveCpe(descriptor, { dataPath, externalSettings });
  overrideParameters(cpe, options.parameters);
  connectIndexers(cpe, externalSettings);
  const placed = await placeCpe(cpe, { ...options, components: builtIns, log });
  const plan = makePlan(placed, externalSettings, options, (message) => log({ level: 'warning', message }));
  // Before the components start, so that a run that cannot reach Redis leaves earlier results alone.
  const outpost =
    queue === undefined
      ? undefined
      : await (await import('./services/queue/outpost.ts')).openOutpost(plan, cpe, { ...options, queue }, log);
  try {
    const project = await Project.open(plan, fingerprintOf(cpe, externalSettings), builtIns, resume, log);
    return Object.assign(project, { outpost });
  } catch (error) {
    await outpost?.close();
    throw error;
  }
}
