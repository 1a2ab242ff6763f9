import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('new')
    .description('start a component of your own')
    .command('annotator')
    .description('make a folder with a TypeScript annotator, its descriptor and a test')
    .argument('<name>', 'the new folder and the type to annotate, such as Invoice or acme.Invoice')
    .action(async (name: string) => {
      const { createAnnotator } = await import('../new/annotator.ts');
      process.stdout.write(createAnnotator(name));
    });
}
