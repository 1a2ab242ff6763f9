import type { Command } from 'commander';
import { writeFileAtomic } from '../../core/io/files.ts';
import { classPathOption, dataPathOption } from '../options.ts';

export function register(program: Command): void {
  program
    .command('types')
    .description("print a TypeScript module for a descriptor's types")
    .argument('<descriptor>', 'a type system, a component or a CPE')
    .option('--out <file>', 'write the module to this file')
    .addOption(dataPathOption())
    .addOption(classPathOption())
    .action(async (descriptor: string, options: { out?: string; datapath?: string[]; classpath?: string[] }) => {
      const { loadCasDefinition } = await import('../../core/descriptors/cas-definition.ts');
      const { generateTypes } = await import('../../core/descriptors/typescript.ts');
      const { searchPath } = await import('../../core/descriptors/class-path.ts');
      const dataPath = searchPath({ dataPath: options.datapath, classPath: options.classpath });
      const module = generateTypes(loadCasDefinition(descriptor, { dataPath }));
      if (options.out === undefined) process.stdout.write(module);
      else writeFileAtomic(options.out, module);
    });
}
