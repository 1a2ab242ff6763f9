import { isWithin } from '../../core/io/paths.ts';

/** Whether writing to one of `paths` can change what is at `path`. */
export const isTouched = (path: string, paths: string[]) =>
  paths.some((other) => isWithin(path, other) || isWithin(other, path));
