import { INITIAL_VIEW } from '../../core/cas/built-in-types.ts';
import { searchPath } from '../../core/descriptors/class-path.ts';
import { readDescriptor } from '../../core/descriptors/load.ts';
import type { Capability, CpeSofaMapping } from '../../core/descriptors/model.ts';
import { resolveComponent } from '../../core/descriptors/resolve.ts';
import { SpanlightError } from '../../core/errors.ts';
import type { RunFlags } from './options.ts';

function capabilitiesIn(file: string, { datapath, classpath }: RunFlags): Capability[] {
  try {
    const descriptor = readDescriptor(file);
    const dataPath = searchPath({ dataPath: datapath, classPath: classpath });
    const component = descriptor.kind === 'pearSpecifier' ? resolveComponent(descriptor, { dataPath }) : descriptor;
    return ('capabilities' in component && component.capabilities) || [];
  } catch (error) {
    // The run meets the same fault, and reports it as it does all others.
    if (error instanceof SpanlightError) return [];
    throw error;
  }
}

/** An engine that has its own name for its input sees the document under that name. */
export function inputMappings(file: string, flags: RunFlags): CpeSofaMapping[] {
  const capabilities = capabilitiesIn(file, flags);
  const made = capabilities.flatMap(({ outputSofas = [] }) => outputSofas);
  const inputs = new Set(capabilities.flatMap(({ inputSofas = [] }) => inputSofas));
  const needed = [...inputs].filter((name) => !made.includes(name));
  if (inputs.has(INITIAL_VIEW)) return [];
  if (needed.length < 2) return needed.map((componentSofa) => ({ componentSofa, cpeSofa: INITIAL_VIEW }));
  const message = `the engine reads the Sofas ${needed.join(' and ')}, but a document has only one.`;
  const hint = 'Put it in an aggregate whose <sofaMappings> say what each is, or in a CPE whose reader makes them.';
  throw new SpanlightError('sofa-not-produced', message, { place: { file }, hint });
}
