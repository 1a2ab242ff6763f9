import { z } from 'zod';
import type { Configurable, ParameterDeclaration } from '../core/descriptors/model.ts';
import { declarationsOf, groupNames, settingsOf } from '../core/descriptors/settings.ts';
import type { ParameterField } from './contract/parameters.ts';

const singleValue = z.union([z.string(), z.number(), z.boolean()]);

export const parameterChange = z.object({
  name: z.string(),
  group: z.string().optional(),
  value: z.union([singleValue, z.array(singleValue)]),
});

const OUTPUT = /^(output|index)_?(dir|directory|folder)$|^output_?file(name)?$/i;

function pathKind({ name, type }: ParameterDeclaration): ParameterField['path'] {
  if (type !== 'String') return undefined;
  const lastWord = /([A-Z]?[a-z]+|[A-Z]+)$/.exec(name)?.[1] ?? '';
  if (/^(dirs?|director(y|ies)|folders?)$/i.test(lastWord)) return 'folder';
  if (/^output_?file(name)?$/i.test(name)) return 'save';
  return /^(files?|paths?|spec|specification|descriptor)$/i.test(lastWord) || /file_?name$/i.test(name)
    ? 'file'
    : undefined;
}

/** A component's parameters for its form: those in no group, then those of each group. */
export function parameterFields(component: Configurable): ParameterField[] {
  function field(declaration: ParameterDeclaration, group?: string): ParameterField {
    const { name, type, description, multiValued, mandatory } = declaration;
    const defaultValue = settingsOf(component, group).findLast((setting) => setting.name === name)?.value;
    const path = pathKind(declaration);
    const isOutput = path && OUTPUT.test(name);
    return { name, type, description, multiValued, mandatory, group, defaultValue, path, isOutput };
  }
  return [undefined, ...groupNames(component)].flatMap((group) =>
    declarationsOf(component, group).map((declaration) => field(declaration, group)),
  );
}
