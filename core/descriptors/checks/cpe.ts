import type { Place, Problem } from '../../errors.ts';
import type { ResolvedProcessor } from '../model.ts';
import type { PartialCpe } from '../resolve-cpe.ts';
import { checkMappedSofa } from './components.ts';
import { error, warning } from './findings.ts';

function checkLeast(values: Record<string, number | undefined>, least: number, place?: Place): Problem[] {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined && !(Number.isInteger(value) && value >= least))
    .map(([name, value]) =>
      error('out-of-range', `"${name}" must be a whole number of ${least} or more, not ${value}.`, place),
    );
}

function checkProcessor({ name, deployment, command, errorHandling, batchSize, place }: ResolvedProcessor): Problem[] {
  const problems = checkLeast({ maxConsecutiveRestarts: errorHandling.maxRestarts, batch: batchSize }, 0, place);
  if (command && deployment !== 'local') {
    const message = `"${name}" is not deployed as "local", so <runInSeparateProcess> has no effect.`;
    problems.push(warning('unused-command', message, command.place));
  }
  return problems;
}

export function checkCpe(cpe: PartialCpe, place?: Place): Problem[] {
  const { reader, initializer, processors, threads, casPoolSize, numToProcess } = cpe;
  const parts = [reader, initializer, ...processors].flatMap((part) => part ?? []);
  return [
    ...cpe.warnings,
    ...checkLeast({ processingUnitThreadCount: threads }, 1, place),
    ...checkLeast({ casPoolSize }, 0, place),
    ...checkLeast({ numToProcess }, -1, place),
    ...processors.flatMap(checkProcessor),
    ...parts.flatMap(({ component, sofaMappings }) =>
      sofaMappings.flatMap((mapping) => checkMappedSofa(component, mapping.componentSofa, mapping.place)),
    ),
  ];
}
