import { isAbsolute, relative, sep } from 'node:path';

export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Whether writing to one of `paths` can change what is at `path`. */
export const isTouched = (path: string, paths: string[]) =>
  paths.some((other) => isWithin(path, other) || isWithin(other, path));
