import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type Plan, READER } from '../../cpe/plan.ts';
import { statsOf } from '../../descriptors/class-path.ts';
import type { ResolvedComponent, ResolvedProcessor } from '../../descriptors/model.ts';
import { Parameters } from '../../descriptors/parameters.ts';
import { SpanlightError } from '../../errors.ts';
import { isConsumer } from './legs.ts';
import { namesAPath } from './references.ts';

function nearestFolder(path: string): string {
  return statsOf(path)?.isDirectory() || dirname(path) === path ? path : nearestFolder(dirname(path));
}

function pathsOf(parameters: Parameters): string[] {
  const values = [...parameters.names()].filter(namesAPath).map((name) => parameters.get(name));
  return values.flatMap((value) => (typeof value === 'string' && value.trim()) || []);
}

function outputsOf(component: ResolvedComponent, parameters: Parameters): string[] {
  if (component.kind === 'service') return [];
  const inner = (component.delegates ?? []).flatMap((each) => outputsOf(each.component, parameters.delegate(each.key)));
  return isConsumer(component) ? [...inner, ...pathsOf(parameters)] : inner;
}

/**
 * Puts a file with the run's id into each folder that the consumers are told to write to, and returns their paths. A
 * worker with a folder of the same name on its own disk would otherwise put its results there, and nobody would know.
 */
export function placeMarks(plan: Plan, processors: Iterable<ResolvedProcessor>, run: string): string[] {
  const parametersOf = (component: ResolvedComponent) =>
    new Parameters(component.kind === 'service' ? {} : component, { externalSettings: plan.externalSettings });
  const paths = [...processors].flatMap(({ component }) => outputsOf(component, parametersOf(component)));
  // There, the reader would take the file for a document.
  const inputs = pathsOf(parametersOf(plan.steps[READER].component)).map((path) => resolve(path));
  const folders = new Set(paths.map(nearestFolder).filter((folder) => !inputs.includes(resolve(folder))));
  // The next run with this output gets the same name, and so removes what a killed one has left.
  const name = `.spanlight-shared-${createHash('sha256').update(paths.join('\0')).digest('hex').slice(0, 8)}`;
  return [...folders]
    .map((folder) => join(folder, name))
    .filter((mark) => {
      try {
        writeFileSync(mark, run);
        return true;
      } catch {
        // No results can go there either.
        return false;
      }
    });
}

export function removeMarks(marks: string[]): void {
  for (const mark of marks) rmSync(mark, { force: true });
}

export function checkMarks(marks: string[], run: string): void {
  const unseen = marks.find((mark) => !statsOf(mark) || readFileSync(mark, 'utf8') !== run);
  if (!unseen) return;
  throw new SpanlightError(
    'disk-not-shared',
    `the folder ${dirname(unseen)} is not the one that the coordinator sees.`,
    {
      hint: 'Mount it under the same path on the worker, or start the run without --shared-disk.',
    },
  );
}
