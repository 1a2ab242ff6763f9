// The validator speaks of XML and of fields in code. On the Pipeline screen there is a form to speak of.
import type { CpeDescriptor } from '../../core/descriptors/model.ts';
import type { Problem } from '../../core/errors.ts';
import type { PipelineProblem } from '../contract/pipeline.ts';

const BLANK_FIELD = /^descriptor\.(?:(reader|initializer)|processors\[(\d+)\])\.(\S+) is missing\.$/;
const FIELDS: Record<string, [what: string, tab: string]> = {
  name: ['the component has no name', 'Deployment'],
  'sofaMappings.cpeSofa': ["a Sofa mapping lacks the pipeline's Sofa", 'Sofas'],
  'command.executable': ['the process has no program', 'Deployment'],
  'command.env.key': ['an environment variable has no name', 'Deployment'],
  'deploymentParameters.name': ['a deployment parameter has no name', 'Deployment'],
};

/** A field that was left empty, in the words of its form. */
export function blankField(problem: Problem): PipelineProblem | undefined {
  const [, source, position, path] = BLANK_FIELD.exec(problem.message) ?? [];
  const field = path && FIELDS[path.replace(/\[\d+\]/g, '')];
  if (!field) return undefined;
  const step = source === 'reader' || source === 'initializer' ? source : Number(position);
  return { ...problem, message: `${field[0]}.`, hint: `Fill it in under ${field[1]}.`, place: undefined, step };
}

export function hintFor({ code, hint, step, parameter }: PipelineProblem, cpe: CpeDescriptor): string | undefined {
  if (parameter && code === 'unset-parameter') return undefined;
  const { deployment = 'integrated' } = typeof step === 'number' ? cpe.processors[step] : {};
  if (code !== 'wrong-descriptor-kind' || deployment === 'integrated') return hint;
  return "Use a service's descriptor for this component, or set its deployment back to Integrated.";
}
