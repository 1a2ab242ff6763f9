import { isAbsolute, resolve, win32 } from 'node:path';
import { findResource } from '../../core/descriptors/locate.ts';
import type { ResolvedComponent } from '../../core/descriptors/model.ts';
import { bundledAt } from '../bundled.ts';
import type { ParameterField } from '../contract/parameters.ts';
import type { PipelineProblem, Step } from '../contract/pipeline.ts';
import { whatIsAt } from '../files/folders.ts';

/** A descriptor does not say whether a file is read or written, so only names that leave no doubt are checked. */
const READ_FILE = /^input|(spec|specification|descriptor)$/i;

function isMissing(
  { name, path, mandatory }: ParameterField,
  value: string,
  step: Step,
  dataPath: string[],
  file?: string,
) {
  if (bundledAt(value)) return false;
  if (path === 'folder') return step === 'reader' && mandatory && whatIsAt(resolve(value)) === 'nothing';
  return path === 'file' && READ_FILE.test(name) && !findResource(value, { file, dataPath });
}

function hintFor(path: string): string | undefined {
  if (isAbsolute(path)) return undefined;
  return win32.isAbsolute(path)
    ? 'That is a Windows path. Give the path on this computer.'
    : `A relative path starts from ${process.cwd()}.`;
}

/** Warns of the folders and files that a component is set to read, and that are not there. */
export function missingInputs(
  component: ResolvedComponent,
  fields: ParameterField[],
  step: Step,
  dataPath: string[] = [],
): PipelineProblem[] {
  if (component.kind === 'service') return [];
  return fields.flatMap((field) => {
    const { name, path } = field;
    const value = component.settings?.find((setting) => setting.name === name)?.value;
    if (typeof value !== 'string' || !value.trim() || !isMissing(field, value, step, dataPath, component.file))
      return [];
    const message = `the ${path} "${value}" of the parameter ${name} was not found.`;
    return { severity: 'warning', code: 'not-found', message, hint: hintFor(value), step, parameter: name };
  });
}
