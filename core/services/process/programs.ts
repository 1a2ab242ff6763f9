import { delimiter, join, resolve } from 'node:path';
import { statsOf } from '../../descriptors/class-path.ts';

const WINDOWS = process.platform === 'win32';

/** A bare name is left for the PATH to find. */
export const absoluteProgram = (program: string) => (/[\\/]/.test(program) ? resolve(program) : program);

export const programIn = (folder: string, name: string) => {
  const file = join(folder, WINDOWS ? `${name}.exe` : name);
  return statsOf(file)?.isFile() ? file : undefined;
};

/** On Windows, a worker thread's copy of the environment knows `Path` by that spelling only, and paths may be quoted. */
export function pathVariable(name: string): string {
  if (!WINDOWS) return process.env[name] ?? '';
  const [, value = ''] = Object.entries(process.env).find(([key]) => key.toUpperCase() === name) ?? [];
  return value.replaceAll('"', '');
}

/** Each file that the PATH has for a name, the first first. */
export function programsOnPath(name: string): string[] {
  const folders = pathVariable('PATH').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => programIn(folder, name) ?? []);
}
