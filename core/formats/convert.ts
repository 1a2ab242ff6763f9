import { mkdirSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { TypeSystem } from '../cas/type-system.ts';
import { loadCasDefinition } from '../descriptors/cas-definition.ts';
import type { Problem } from '../errors.ts';
import { fileError } from '../io/files.ts';
import { loadCas } from './load.ts';
import { formatOfFile } from './names.ts';
import { saveCas, writableAs } from './save.ts';
import { addTypeSystem, saveTypeSystem } from './save-type-system.ts';

interface ConvertOptions {
  /** A descriptor that declares the types. */
  descriptor?: string;
  dataPath?: string[];
  lenient?: boolean;
  xml10?: boolean;
  onWarning: (warning: Problem) => void;
}

/** Saves a CAS file in the format that `output` names, with its type system beside it. */
export function convertCas(input: string, output: string, options: ConvertOptions): void {
  const { descriptor, dataPath, lenient, xml10 } = options;
  let inferred = false;
  const onWarning = (warning: Problem) => {
    inferred ||= warning.code === 'types-inferred';
    options.onWarning(warning);
  };
  const typeSystem = descriptor === undefined ? undefined : new TypeSystem(loadCasDefinition(descriptor, { dataPath }));
  const cas = writableAs(loadCas(input, { typeSystem, lenient, onWarning }), formatOfFile(output), onWarning);
  const folder = dirname(output);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileError(error, folder, 'created');
  }
  saveCas(cas, output, { xml10, onWarning });
  if (!inferred) saveTypeSystem(cas.typeSystem, folder, { onWarning });
  // Guesses from one file must not displace true types, nor bind the files that lie beside the input.
  else if (relative(folder, dirname(input)) !== '') addTypeSystem(cas.typeSystem, folder);
}
