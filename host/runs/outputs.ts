import { resolve } from 'node:path';
import type { CpeDescriptor, ResolvedComponent } from '../../core/descriptors/model.ts';
import { Parameters } from '../../core/descriptors/parameters.ts';
import { resolveCpe } from '../../core/descriptors/resolve-cpe.ts';
import type { RunOutputs } from '../contract/runs.ts';
import { parameterFields } from '../parameters.ts';

function outputsBelow(component: ResolvedComponent, parameters: Parameters): RunOutputs[] {
  if (component.kind === 'service') return [];
  const { delegates, implementation = '' } = component;
  if (delegates) return delegates.flatMap(({ key, component }) => outputsBelow(component, parameters.delegate(key)));
  const pathOf = (name: string) => {
    const value = parameters.get(name);
    return typeof value === 'string' && value.trim() ? resolve(value.trim()) : undefined;
  };
  const paths = parameterFields(component).flatMap(({ name, isOutput }) => (isOutput && pathOf(name)) || []);
  const writesCases = /xmi|xcas|json/i.test(implementation);
  return [{ index: pathOf('IndexDirectory'), documents: writesCases ? pathOf('OutputDirectory') : undefined, paths }];
}

/** Where the pipeline writes, at whatever depth. Its documents and index are those of the last writer and indexer. */
export function outputsOf(cpe: CpeDescriptor, dataPath: string[]): RunOutputs {
  try {
    const outputs = resolveCpe(cpe, { dataPath }).processors.flatMap(({ component }) =>
      component.kind === 'service' ? [] : outputsBelow(component, new Parameters(component)),
    );
    return {
      documents: outputs.findLast(({ documents }) => documents)?.documents,
      index: outputs.findLast(({ index }) => index)?.index,
      paths: [...new Set(outputs.flatMap(({ paths }) => paths))],
    };
  } catch {
    // The run meets the same fault, and reports it.
    return { paths: [] };
  }
}
