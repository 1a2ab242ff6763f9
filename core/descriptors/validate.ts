import { resolve } from 'node:path';
import { checkArgument, checkOptions, OBJECT, PATH, PATHS, TEXT } from '../arguments.ts';
import { formatProblem, type Problem, SpanlightError, toProblem } from '../errors.ts';
import { Checker } from './checks/checker.ts';
import { sharpenPlaces } from './checks/places.ts';
import { checkShape } from './checks/shape.ts';
import { searchPath } from './class-path.ts';
import { inspectFile, inspectText } from './load.ts';
import type { ComponentDescriptor, Descriptor } from './model.ts';
import type { Inspection } from './read.ts';

export interface ValidateOptions {
  /** Folders in which to find imports by name and resources. They come before those of UIMA_DATAPATH. */
  dataPath?: string[];
  /** Jars, folders and `folder/*` in which to find them next. They come before those of UIMA_CLASSPATH. */
  classPath?: string[];
  /** External override settings. The default is those of UIMA_EXTERNAL_OVERRIDES. */
  externalSettings?: Record<string, string>;
}

const VALIDATE_OPTIONS = { dataPath: PATHS, classPath: PATHS, externalSettings: OBJECT };

const isPrimitive = (root: Descriptor): root is ComponentDescriptor =>
  'implementation' in root && !!root.implementation;

/** Whether a fault may be mended by what uses the descriptor, so that it is no reason to refuse the file itself. */
function isOpenEnded({ code }: Problem, root: Descriptor): boolean {
  // A service is often deployed on another computer.
  if (code === 'deployed-descriptor-not-found') return true;
  if (root.kind === 'typePriorities' || root.kind === 'indexCollection') return code === 'unknown-type';

  if (!isPrimitive(root)) return false;
  // Only an annotator runs on its own. The other components are made for a CPE or an aggregate to configure.
  if (code === 'unset-parameter') return root.kind !== 'analysisEngine' || root.outputsNewCases === true;
  return code === 'unbound-resource' || code === 'unknown-input-type';
}

function byPlace(rootFile: string | undefined): (a: Problem, b: Problem) => number {
  const fileOf = ({ place }: Problem) => (place?.file === rootFile ? '' : (place?.file ?? ''));
  const endsCheck = ({ code }: Problem) => Number(code === 'limit-exceeded');
  return (a, b) =>
    endsCheck(a) - endsCheck(b) ||
    Number(fileOf(a) > fileOf(b)) - Number(fileOf(a) < fileOf(b)) ||
    (a.place?.line ?? 0) - (b.place?.line ?? 0) ||
    (a.place?.column ?? 0) - (b.place?.column ?? 0);
}

export function withoutRepeats(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [formatProblem({ ...problem, hint: undefined }), problem])).values()];
}

function problemsOf(inspection: Inspection, options: ValidateOptions): Problem[] {
  const { descriptor: root, isComplete } = inspection;
  if (!isComplete) return inspection.problems;
  const { problems, importer, resolver } = new Checker(root, { ...options, dataPath: searchPath(options) });
  const inspections = [inspection, ...importer.files.values()];
  const skipped = [...inspections, resolver].flatMap((each) => each.skipped);
  // A part that could not be read has been reported, and what refers to it is not at fault.
  const isEcho = ({ code, message }: Problem) =>
    /^un(?:known|set|bound)-/.test(code) && skipped.some((name) => message.includes(`"${name}"`));
  const found = problems
    .filter((problem) => !isEcho(problem))
    .map((problem): Problem => (isOpenEnded(problem, root) ? { ...problem, severity: 'warning' } : problem));
  const all = [
    ...inspections.flatMap((each) => each.problems),
    ...sharpenPlaces(
      found,
      inspections.map(({ descriptor }) => descriptor),
    ),
  ];
  return withoutRepeats(all).sort(byPlace(root.file));
}

function collect(work: () => Problem[]): Problem[] {
  try {
    return work();
  } catch (error) {
    if (error instanceof SpanlightError) return [toProblem(error)];
    throw error;
  }
}

/** All the problems of a descriptor and of those that it imports. No code that it names is run. */
export function validateDescriptor(descriptor: Descriptor, options: ValidateOptions = {}): Problem[] {
  checkOptions(options, VALIDATE_OPTIONS);
  const malformed = checkShape(descriptor);
  if (malformed.length > 0) return malformed;
  return collect(() => problemsOf({ descriptor, problems: [], isComplete: true, skipped: [] }, options));
}

/** The same for a file, with the faults in its XML too. `text` stands in for the file's content, such as an editor's. */
export function validateFile(file: string, options: ValidateOptions & { text?: string } = {}): Problem[] {
  checkArgument('the file', file, PATH);
  checkOptions(options, { ...VALIDATE_OPTIONS, text: TEXT });
  const inspect = () => (options.text === undefined ? inspectFile(file) : inspectText(options.text, { file }));
  return collect(() => problemsOf(inspect(), options)).map((problem) => ({
    place: { file: resolve(file) },
    ...problem,
  }));
}
