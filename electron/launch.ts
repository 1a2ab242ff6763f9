// What the system hands to an application that it starts.
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isWithin } from '../core/io/paths.ts';

function pathOf(argument: string): string {
  try {
    // A Linux file manager passes URLs.
    return /^file:\/\//i.test(argument) ? fileURLToPath(argument) : resolve(argument);
  } catch {
    return argument;
  }
}

/** The arguments that are no switches, after the program and, when run from source, the project's folder. */
export function filesToOpen(): string[] {
  return process.argv
    .filter((argument) => !argument.startsWith('-'))
    .slice(process.defaultApp ? 2 : 1)
    .map(pathOf);
}

/** Whether it is where a desktop starts programs: the root, Windows's own folder, or the program's. None takes results. */
export function isSystemFolder(folder: string): boolean {
  const places = [dirname(process.execPath), process.env.SystemRoot];
  return dirname(folder) === folder || places.some((place) => place && isWithin(folder, place));
}
