import { resolve } from 'node:path';
import type { CpeDescriptor, ResolvedComponent } from '../../core/descriptors/model.ts';
import { Parameters } from '../../core/descriptors/parameters.ts';
import { resolveCpe } from '../../core/descriptors/resolve-cpe.ts';
import type { RunOutputs } from '../contract/runs.ts';

function outputsBelow(component: ResolvedComponent, parameters: Parameters): RunOutputs[] {
  if (component.kind === 'service') return [];
  const { delegates, implementation = '' } = component;
  if (delegates) return delegates.flatMap(({ key, component }) => outputsBelow(component, parameters.delegate(key)));
  const folder = (name: string) => {
    const value = parameters.get(name);
    return typeof value === 'string' && value ? resolve(value) : undefined;
  };
  const writesCases = /xmi|xcas|json/i.test(implementation);
  return [{ index: folder('IndexDirectory'), documents: writesCases ? folder('OutputDirectory') : undefined }];
}

/** The folders that the pipeline's last writer and indexer fill, at whatever depth they stand. */
export function outputsOf(cpe: CpeDescriptor, dataPath: string[]): RunOutputs {
  try {
    const outputs = resolveCpe(cpe, { dataPath }).processors.flatMap(({ component }) =>
      component.kind === 'service' ? [] : outputsBelow(component, new Parameters(component)),
    );
    return {
      documents: outputs.findLast(({ documents }) => documents)?.documents,
      index: outputs.findLast(({ index }) => index)?.index,
    };
  } catch {
    // The run meets the same fault, and reports it.
    return {};
  }
}
