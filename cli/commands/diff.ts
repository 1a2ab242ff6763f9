import type { Command } from 'commander';
import type { DiffOptions } from '../diff/diff-command.ts';
import { dataPathOption } from '../options.ts';

function names(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(',').map((name) => name.trim())];
}

export function register(program: Command): void {
  program
    .command('diff')
    .description('compare CAS files with gold files or an earlier run: precision, recall and F1 by type')
    .argument('<gold>', 'a CAS file, or a folder of them')
    .argument('<found>', 'the file or folder to judge; documents are paired by name')
    .option('--types <names>', 'only these annotation types and their subtypes, with commas between them', names)
    .option('--features <names>', 'features that must agree for an annotation to be correct', names)
    .option('--all-features', 'all features that both sides declare must agree')
    .option('--list', 'also print each difference')
    .option('--check', 'exit with 1 if anything differs, or if a document is on one side only')
    .option('--json', 'print one JSON object')
    .option('--typesystem <file>', 'any descriptor that declares the types (default: typesystem.xml beside the files)')
    .addOption(dataPathOption())
    .action(async (gold: string, found: string, options: DiffOptions, command: Command) => {
      if (options.features && options.allFeatures) command.error('error: give --features or --all-features, not both.');
      const { diff } = await import('../diff/diff-command.ts');
      if (!diff(gold, found, options)) process.exitCode = 1;
    });
}
