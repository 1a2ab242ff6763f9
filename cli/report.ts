import { isAbsolute, relative } from 'node:path';
import { formatProblem, type Problem } from '../core/errors.ts';
import { isWithin } from '../core/io/paths.ts';

/** A path as the user would type it: relative where it lies below the working folder. */
export function shortPath(file: string): string {
  return (isAbsolute(file) && isWithin(file, process.cwd()) && relative(process.cwd(), file)) || file;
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
