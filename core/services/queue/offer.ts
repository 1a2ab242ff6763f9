import { existsSync } from 'node:fs';
import { type Plan, READER, type Step } from '../../cpe/plan.ts';
import type { RunOptions } from '../../cpe/types.ts';
import { expandEntry, fullClassPath } from '../../descriptors/class-path.ts';
import { fullDataPath } from '../../descriptors/locate.ts';
import type { ResolvedCpe, ResolvedProcessor } from '../../descriptors/model.ts';
import { localComponents } from '../../descriptors/resolve.ts';
import { installedFile } from '../../io/installation.ts';
import { type PlaceOptions, placeProcessor } from '../place.ts';
import { isAway } from './legs.ts';
import { listFiles, type NeededFiles, relocate } from './needed-files.ts';
import { moduleIn, type Reference, referencesOf, referencesOfResource } from './references.ts';
import { checkMarks } from './shared-disk.ts';

/** All that a worker needs to know of a run. It reads no descriptor. */
export interface Offer {
  run: string;
  plan: Plan;
  /** By step, the workers' processors as they were before they were placed: Java and Python differ by machine. */
  processors: Map<number, ResolvedProcessor>;
  files: NeededFiles;
  classPath: string[];
  python?: string;
  /** With a shared disk: the coordinator's working folder, and the files by which a worker can tell that it is one. */
  sharedDisk?: { folder: string; marks: string[] };
}

type Parts = Pick<Offer, 'plan' | 'processors'>;

function componentsOf({ plan, processors }: Parts) {
  const loaders = isAway(plan.legs, READER) ? [plan.steps[READER], plan.initializer ?? []].flat() : [];
  return [...loaders, ...processors.values()].flatMap(({ component }) => localComponents(component));
}

function referencesIn(parts: Parts): Reference[] {
  const { steps, timer } = parts.plan;
  const bound = [...parts.processors].flatMap(([step, { component }]) => {
    const { resources, bindings } = steps[step].resources;
    return resources
      .filter(({ name }) => bindings.some(({ resource }) => resource === name))
      .flatMap((resource) => [...referencesOfResource(resource, component.dataPath)]);
  });
  const own = componentsOf(parts).flatMap((component) => [...referencesOf(component)]);
  return [...own, ...bound, ...(timer ? moduleIn(timer, timer.file) : [])];
}

export function makeOffer(whole: Plan, cpe: ResolvedCpe, options: RunOptions): Omit<Offer, 'run'> {
  const goes = (step: number) => isAway(whole.legs, step);
  const plan = { ...whole, steps: whole.steps.map((each, step) => (goes(step) ? each : { ...each, shared: {} })) };
  const processors = new Map(cpe.processors.flatMap((each, index) => (goes(index + 1) ? [[index + 1, each]] : [])));
  const files = listFiles(referencesIn({ plan, processors }));
  return { plan, processors, files, classPath: fullClassPath(options.classPath), python: options.python };
}

/** The limits are for the whole run, so the coordinator counts against them. Only a thread's fate is decided here. */
function withoutLimits({ errorHandling }: Step): Step['errorHandling'] {
  const unlimited = { ...errorHandling, maxErrors: Number.POSITIVE_INFINITY };
  if (errorHandling.onMaxRestarts === 'kill-pipeline') return unlimited;
  const maxRestarts = errorHandling.maxRestarts > 0 ? Number.POSITIVE_INFINITY : 0;
  return { ...unlimited, maxRestarts, onMaxRestarts: 'continue' };
}

/** Makes the offer into a plan for one thread of this machine. With a shared disk, it changes the working folder. */
export async function acceptOffer(offer: Offer, options: PlaceOptions & { dataPath?: string[] }): Promise<Plan> {
  const { plan, processors, sharedDisk } = offer;
  const dataPath = fullDataPath(options.dataPath);
  const folders = [...dataPath, process.cwd(), installedFile('descriptors')];
  const classPath = fullClassPath([...(options.classPath ?? []), ...offer.classPath.flatMap(expandEntry)]);
  const python = options.python ?? (offer.python && existsSync(offer.python) ? offer.python : undefined);
  if (sharedDisk && existsSync(sharedDisk.folder)) process.chdir(sharedDisk.folder);
  checkMarks(sharedDisk?.marks ?? [], offer.run);
  for (const component of componentsOf(offer)) component.dataPath = [...new Set([...dataPath, ...component.dataPath])];
  relocate(referencesIn(offer), offer.files, folders);
  const steps = plan.steps.map(async (step, index) => {
    const processor = processors.get(index);
    const { component } = processor ? await placeProcessor(processor, { ...options, classPath, python }) : step;
    return { ...step, component, errorHandling: withoutLimits(step) };
  });
  return { ...plan, steps: await Promise.all(steps), threads: 1 };
}
