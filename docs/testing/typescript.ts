import { installedFile } from '../../core/io/installation.ts';
import { outputOf } from '../../testing/installed.ts';

const tsc = (...args) => outputOf(process.execPath, [installedFile('node_modules/typescript/bin/tsc'), ...args]);

/** The types that the package publishes, which lack the internal members. */
export const writePublicTypes = (folder) => tsc('-p', installedFile('tsconfig.types.json'), '--outDir', folder);

/** Checks TypeScript files strictly, and writes each as JavaScript beside itself. */
export function compile(reader, files, types) {
  const compilerOptions = {
    strict: true,
    target: 'es2023',
    module: 'nodenext',
    skipLibCheck: true,
    rewriteRelativeImportExtensions: true,
    paths: { spanlight: [types] },
    typeRoots: [installedFile('node_modules/@types')],
    types: ['node'],
  };
  return tsc('-p', reader.save('tsconfig.samples.json', JSON.stringify({ compilerOptions, files })));
}
