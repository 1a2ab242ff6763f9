import { parse } from 'node:path';
import type { ResolvedComponent, ResolvedCpe, ResolvedLocalComponent } from '../descriptors/model.ts';
import { setParameterFromText } from '../descriptors/settings.ts';
import { SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';

type Named = [name: string, component: ResolvedComponent];

/** A reader has no name in a CPE, so it answers to its role, its own name and its file's name. */
function namesOf(role: string, component: ResolvedLocalComponent): Named[] {
  const names = [role, component.name, ...(component.file ? [parse(component.file).name] : [])];
  return names.map((name) => [name, component]);
}

/** Follows a path such as `Processor/Delegate/Parameter`. A name may have a `/` in it. */
function set(among: Named[], path: string, value: string, whole: string): void {
  const [found] = among.filter(([name]) => path.startsWith(`${name}/`)).sort(([a], [b]) => b.length - a.length);
  if (!found) {
    const hint = suggest(path.split('/')[0], new Set(among.map(([name]) => name)), 'components there');
    const message = path.includes('/') ? 'it names no component' : 'it must be Processor/Parameter';
    throw new SpanlightError('unknown-processor', `"${whole}" cannot be set: ${message}.`, { hint });
  }
  const [name, component] = found;
  if (component.kind === 'service') {
    const hint = 'Set it in the descriptor that the service runs, and start the service again.';
    throw new SpanlightError('unknown-processor', `"${whole}" cannot be set: "${name}" is a service.`, { hint });
  }
  const rest = path.slice(name.length + 1);
  const { delegates } = component;
  if (delegates && rest.includes('/') && !component.parameters?.some((parameter) => parameter.name === rest)) {
    set(
      delegates.map(({ key, component }) => [key, component]),
      rest,
      value,
      whole,
    );
  } else {
    setParameterFromText(component, rest, value);
  }
}

/** Applies a run's `parameters` to its components. */
export function overrideParameters(cpe: ResolvedCpe, parameters: Record<string, string> = {}): void {
  const components: Named[] = [
    ...cpe.processors.map(({ name, component }): Named => [name, component]),
    ...namesOf('reader', cpe.reader.component),
    ...(cpe.initializer ? namesOf('initializer', cpe.initializer.component) : []),
  ];
  for (const [path, value] of Object.entries(parameters)) set(components, path, value, path);
}
