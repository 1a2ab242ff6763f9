import { isAbsolute, relative } from 'node:path';
import { formatProblem, type Problem } from '../core/errors.ts';

/** A path as the user would type it: relative where it lies below the working folder. */
export function shortPath(file: string): string {
  if (!isAbsolute(file)) return file;
  const below = relative(process.cwd(), file);
  return below === '' || below.startsWith('..') || isAbsolute(below) ? file : below;
}

/** Takes the control characters out of users' text, so that it cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

export function describeProblem(problem: Problem): string {
  const file = problem.place?.file;
  return printable(formatProblem(file ? { ...problem, place: { ...problem.place, file: shortPath(file) } } : problem));
}

export function report(problem: Problem): void {
  process.stderr.write(`${describeProblem(problem)}\n`);
}
