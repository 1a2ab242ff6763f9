import { resolve } from 'node:path';
import { TypeSystem } from '../cas/type-system.ts';
import { casDefinitionOf } from '../descriptors/cas-definition.ts';
import { OWN_FRAMEWORK } from '../descriptors/defaults.ts';
import type { ErrorHandling, ResolvedCpe, ResolvedProcessor } from '../descriptors/model.ts';
import { localComponents } from '../descriptors/resolve.ts';
import { setParameterFromText } from '../descriptors/settings.ts';
import { SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { compileFilter } from './filter.ts';
import type { Plan, Step } from './plan.ts';
import type { RunOptions } from './types.ts';

const LONGEST_UNSAVED_MS = 60_000;
const MOST_UNSAVED_DOCUMENTS = 50_000;
const UIMA_TIMER = /^(org\.apache|com\.ibm)\.uima\.[\w.]+\.JavaTimer$/;
/** Its purpose is to put CASes back in order for the consumers that have one instance, which a run always does. */
const UIMA_QUEUE = /^(org\.apache|com\.ibm)\.uima\.[\w.]+\.SequencedQueue$/;

/** A document that cannot be loaded fails alone. Only an error in listing the collection ends the run. */
const READER_ERRORS: ErrorHandling = {
  maxErrors: Number.POSITIVE_INFINITY,
  errorSampleSize: Number.POSITIVE_INFINITY,
  onMaxErrors: 'continue',
  maxRestarts: Number.POSITIVE_INFINITY,
  onMaxRestarts: 'continue',
  waitBetweenRetries: 0,
  timeout: 0,
};

type Warn = (message: string) => void;

function checkSettings({ warnings, outputQueue, processors }: ResolvedCpe, warn: Warn): void {
  for (const { message, hint = '' } of warnings) warn(`${message} The setting is ignored. ${hint}`.trim());
  if (outputQueue?.queueClass && !UIMA_QUEUE.test(outputQueue.queueClass)) {
    const instead = "a processor with one instance gets the documents in the reader's order";
    warn(`the output queue ${outputQueue.queueClass} is not used: ${instead}.`);
  }
  if (outputQueue?.dequeueTimeout) warn('dequeueTimeout has no effect: no document is passed over for being late.');
  for (const { name, errorHandling } of processors) {
    if (errorHandling.onMaxErrors !== 'kill-pipeline') continue;
    warn(`the errorRateThreshold action of "${name}" is kill-pipeline, which there means continue.`);
  }
}

function sizesOf(cpe: ResolvedCpe, { threads: asked }: RunOptions, warn: Warn): Pick<Plan, 'threads' | 'casPoolSize'> {
  const { casPoolSize, inputQueueSize, outputQueueSize, deployAs } = cpe;
  if (deployAs === 'interactive') warn('deployAs "interactive" has no menu here: the run starts at once.');
  if (deployAs === 'vinciService') warn('deployAs "vinciService" starts no service: the run starts at once.');
  if (inputQueueSize || outputQueueSize)
    warn('inputQueueSize and outputQueueSize have no effect: casPoolSize bounds both.');
  const wanted = asked ?? (deployAs === 'single-threaded' ? 1 : Math.max(1, cpe.threads ?? 1));
  const threads = Math.min(wanted, cpe.mostThreads ?? wanted);
  if (threads < wanted)
    warn(`exclusive access leaves a service instance for only ${threads} of the ${wanted} threads.`);
  if (threads > 256) {
    throw new SpanlightError('limit-exceeded', `a run can have 256 threads, not ${threads}.`, {
      place: { file: cpe.file },
    });
  }
  if (!casPoolSize || casPoolSize < 1) return { threads, casPoolSize: 2 * threads };
  if (asked !== undefined || casPoolSize >= threads) return { threads, casPoolSize: Math.max(threads, casPoolSize) };
  warn(`casPoolSize is ${casPoolSize}, so only that many of the ${threads} threads are started.`);
  return { threads: casPoolSize, casPoolSize };
}

/** A reader that declares `startNumber` finds its own start, as under UIMA. */
function startOf({ startAt, reader: { component } }: ResolvedCpe): Plan['startAt'] {
  const start = startAt?.trim();
  if (!start) return undefined;
  if (!component.parameters?.some(({ name }) => name === 'startNumber'))
    return /^\d+$/.test(start) ? Number(start) : start;
  setParameterFromText(component, 'startNumber', start);
  return undefined;
}

function resourcesFor(cpe: ResolvedCpe, name: string): Step['resources'] {
  const bindings = cpe.bindings.filter(({ key }) => key.startsWith(`${name}/`));
  return {
    resources: cpe.resources,
    bindings: bindings.map((each) => ({ ...each, key: each.key.slice(name.length + 1) })),
  };
}

function checkBindings({ bindings }: ResolvedCpe, names: string[]): void {
  const stray = bindings.find(({ key }) => !names.some((name) => key.startsWith(`${name}/`)));
  if (!stray) return;
  throw new SpanlightError('unknown-processor', `the binding "${stray.key}" does not start with a processor's name.`, {
    place: stray.place,
    hint: suggest(stray.key.split('/')[0], names, 'processors'),
  });
}

function readerStep(cpe: ResolvedCpe): Step {
  const { component, sofaMappings } = cpe.reader;
  const name = component.name;
  const flags = { retries: 0, dropsCas: true, single: false, modifiesCas: true, multiplies: false };
  return { name, component, sofaMappings, resources: resourcesFor(cpe, name), errorHandling: READER_ERRORS, ...flags };
}

function processorStep(cpe: ResolvedCpe, processor: ResolvedProcessor): Step {
  const { name, component, sofaMappings, errorHandling, batchSize, filter } = processor;
  const dropsCas = cpe.dropCasOnException ?? false;
  return {
    name,
    component,
    sofaMappings,
    resources: resourcesFor(cpe, name),
    errorHandling,
    retries: dropsCas ? 0 : errorHandling.maxErrors,
    dropsCas,
    single: localComponents(component).some((each) => !each.multipleDeploymentAllowed),
    modifiesCas: component.kind === 'service' || component.modifiesCas,
    multiplies: component.kind !== 'service' && component.outputsNewCases,
    batchSize: batchSize && batchSize > 0 ? batchSize : undefined,
    filter: filter?.trim() || undefined,
  };
}

function timerOf({ timer, file }: ResolvedCpe): Plan['timer'] {
  const implementation = timer?.trim();
  if (!implementation || UIMA_TIMER.test(implementation)) return undefined;
  const place = { file };
  if (!/^(\w+\.)+[A-Z]\w*$/.test(implementation)) return { implementation, framework: OWN_FRAMEWORK, file, place };
  const hint = 'Leave timerImpl empty, or name a JavaScript module whose class has now().';
  throw new SpanlightError('java-class', `the timer ${implementation} is a Java class.`, { place, hint });
}

function checkpointOf({ checkpoint = {} }: ResolvedCpe, options: RunOptions): Plan['checkpoint'] {
  const file = options.checkpoint ?? checkpoint.file ?? options.defaultCheckpoint;
  const within = (most: number, given = 0) => (given > 0 ? Math.min(most, given) : most);
  return {
    file: file === undefined ? undefined : resolve(file),
    isNamed: (options.checkpoint ?? checkpoint.file) !== undefined,
    ms: within(LONGEST_UNSAVED_MS, checkpoint.time),
    documents: within(MOST_UNSAVED_DOCUMENTS, checkpoint.batch),
  };
}

/** Checks all that can be checked without running a component. */
export function makePlan(
  cpe: ResolvedCpe,
  externalSettings: Record<string, string>,
  options: RunOptions,
  warn: Warn,
): Plan {
  checkSettings(cpe, warn);
  const definition = casDefinitionOf(cpe);
  const typeSystem = new TypeSystem(definition);
  for (const { filter, place } of cpe.processors) if (filter?.trim()) compileFilter(filter, typeSystem, place);
  const steps = [readerStep(cpe), ...cpe.processors.map((processor) => processorStep(cpe, processor))];
  checkBindings(
    cpe,
    steps.map(({ name }) => name),
  );
  return {
    steps,
    legs: [{ from: 0, to: steps.length, away: false }],
    initializer: cpe.initializer,
    definition,
    typeNames: typeSystem.types.map(({ name }) => name),
    externalSettings,
    timer: timerOf(cpe),
    ...sizesOf(cpe, options, warn),
    limit: cpe.numToProcess === undefined || cpe.numToProcess < 0 ? Number.POSITIVE_INFINITY : cpe.numToProcess,
    startAt: startOf(cpe),
    checkpoint: checkpointOf(cpe, options),
  };
}
