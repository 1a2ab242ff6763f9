import { makePlan } from '../../core/cpe/make-plan.ts';
import { ERROR_HANDLING } from '../../core/descriptors/defaults.ts';
import { Importer } from '../../core/descriptors/importer.ts';
import type { CpeComponent, CpeDescriptor, ResolvedComponent } from '../../core/descriptors/model.ts';
import { Parameters } from '../../core/descriptors/parameters.ts';
import { localComponents, Resolver } from '../../core/descriptors/resolve.ts';
import { cpeComponents, resolveCpe, resolveCpeParts } from '../../core/descriptors/resolve-cpe.ts';
import { validateDescriptor } from '../../core/descriptors/validate.ts';
import { type Problem, toProblem } from '../../core/errors.ts';
import {
  type ComponentView,
  type Inspection,
  type PipelineProblem,
  referenceKey,
  type Step,
} from '../contract/pipeline.ts';
import { missingInputs } from './missing-inputs.ts';
import { viewOf } from './views.ts';
import { blankField, hintFor } from './wording.ts';

/** A reader, an initializer or a processor, looked at without the others. */
interface Part {
  step: Exclude<Step, 'settings'>;
  source: CpeComponent;
  view?: ComponentView;
  /** Its descriptor and those of its delegates. */
  files: (string | undefined)[];
  problems: Problem[];
  /** What only the workbench points out. */
  advice: PipelineProblem[];
}

export function resolveAlone(cpe: CpeDescriptor, step: Part['step'], changes: Partial<CpeComponent> = {}) {
  const part =
    typeof step === 'number'
      ? { processors: [{ ...cpe.processors[step], ...changes }] }
      : { [step]: { ...cpe[step], ...changes } };
  const alone: CpeDescriptor = { kind: 'cpe', file: cpe.file, dataPath: cpe.dataPath, processors: [], ...part };
  const problems: Problem[] = [];
  const component = cpeComponents(resolveCpeParts(new Resolver(new Importer(alone, {}, problems)), alone)).at(0);
  // A component that could not be read is stood in for by a service.
  const isUnread = component?.kind === 'service' && !component.file;
  return { component: isUnread ? undefined : component, problems };
}

function inspectPart(cpe: CpeDescriptor, step: Part['step'], source: CpeComponent): Part {
  const { component, problems } = resolveAlone(cpe, step);
  const unchanged = resolveAlone(cpe, step, { settings: [], groupSettings: [] }).component;
  const view = unchanged && viewOf(unchanged);
  if (!component || !view) return { step, source, problems, files: [], advice: [] };
  if (component.kind !== 'service') problems.push(...new Parameters(component).problems());
  const advice = missingInputs(component, view.fields, step, cpe.dataPath);
  if (source.groupSettings?.length) {
    const message = 'Apache UIMA ignores the values that a CPE gives to parameters in groups.';
    const hint = "Spanlight uses them. For both to do so, set them in the component's descriptor.";
    advice.push({ severity: 'warning', code: 'group-settings-in-cpe', message, hint, step });
  }
  return { step, source, view, problems, advice, files: localComponents(component).map(({ file }) => file) };
}

/** The part that has the same problem on its own, or that it names, or else the one in whose files or lines it lies. */
function ownerOf({ message, place }: Problem, parts: Part[], cpe: CpeDescriptor): Part | undefined {
  const isNamed = ({ step }: Part) => typeof step === 'number' && message.includes(`"${cpe.processors[step].name}"`);
  const byMessage =
    parts.find(({ problems }) => problems.some((own) => own.message === message)) ?? parts.find(isNamed);
  if (byMessage || !place?.file) return byMessage;
  if (place.file !== cpe.file) return parts.find(({ files }) => files.includes(place.file));
  const lineOf = ({ source }: Part) => source.place?.line ?? Infinity;
  return parts.toSorted((a, b) => lineOf(a) - lineOf(b)).findLast((part) => lineOf(part) <= (place.line ?? 0));
}

function locate(problem: Problem, parts: Part[], cpe: CpeDescriptor): PipelineProblem {
  const owner = ownerOf(problem, parts, cpe);
  if (!owner && !cpe.reader && problem.code === 'missing-element') {
    return { ...problem, message: 'the pipeline has no reader.', hint: undefined, step: 'reader' };
  }
  const parameter = owner?.view?.fields.find(({ name }) => problem.message.includes(`parameter "${name}"`))?.name;
  const located: PipelineProblem = {
    ...problem,
    step: problem.code === 'run-setting' ? 'settings' : owner?.step,
    parameter,
  };
  return { ...located, hint: hintFor(located, cpe) };
}

function usesService(component: ResolvedComponent): boolean {
  return component.kind === 'service' || (component.delegates ?? []).some((each) => usesService(each.component));
}

/** A valid pipeline may still ask for what a run cannot do. */
function problemsOf(cpe: CpeDescriptor): Problem[] {
  const problems = validateDescriptor(cpe);
  if (problems.some(({ severity }) => severity === 'error')) return problems;
  let hasService = false;
  try {
    const resolved = resolveCpe(cpe);
    hasService = resolved.processors.some(({ component }) => usesService(component));
    makePlan(resolved, {}, {}, (message) => problems.push({ severity: 'warning', code: 'run-setting', message }));
    return problems;
  } catch (error) {
    // A service may declare the types that are missed here, and it is asked only when the run starts.
    const refusal: Problem = { ...toProblem(error), severity: hasService ? 'warning' : 'error' };
    return [...problems.filter(({ message }) => message !== refusal.message), refusal];
  }
}

/** What the Pipeline screen shows about a draft. No code that the draft names is run. */
export function inspect(draft: CpeDescriptor, dataPath: string[]): Inspection {
  const cpe = { ...draft, dataPath };
  const parts = [
    ...(['reader', 'initializer'] as const).flatMap((step) => (cpe[step] ? inspectPart(cpe, step, cpe[step]) : [])),
    ...cpe.processors.map((processor, step) => inspectPart(cpe, step, processor)),
  ];
  const found = problemsOf(cpe).map((problem) => blankField(problem) ?? locate(problem, parts, cpe));
  const problems = [...found, ...parts.flatMap(({ advice }) => advice)];
  const rank = ({ step }: PipelineProblem) => parts.findIndex((part) => part.step === step);
  return {
    components: Object.fromEntries(parts.flatMap(({ source, view }) => (view ? [[referenceKey(source), view]] : []))),
    problems: problems.sort((a, b) => a.severity.localeCompare(b.severity) || rank(a) - rank(b)),
    errorHandling: ERROR_HANDLING,
  };
}
