import type { Command } from 'commander';
import { dataPathOption, repeated } from '../options.ts';
import type { IndexFlags } from '../search/index-files.ts';

async function index(input: string | undefined, flags: IndexFlags, command: Command): Promise<void> {
  if (input === undefined && !flags.delete && !flags.compact)
    command.error("error: missing required argument 'cas-dir'");
  if (input === undefined && (flags.spec || flags.typesystem || flags.lenient))
    command.error('error: --spec, --typesystem and --lenient need CAS files');
  const { indexFiles } = await import('../search/index-files.ts');
  await indexFiles(input, flags);
}

export function register(program: Command): void {
  program
    .command('index')
    .description('build or change a search index from saved CASes')
    .argument('[cas-dir]', 'a folder of XMI, XCAS or JSON CAS files with its subfolders, or one such file')
    .requiredOption('--out <index>', "the index's folder")
    .option('--spec <file>', 'an index build specification (default: tokens are words, other annotations are tags)')
    .option('--typesystem <file>', 'any descriptor that declares the types (default: typesystem.xml beside the files)')
    .option('--lenient', 'leave out unknown types and features instead of refusing the file')
    .option('--update', 'add to the index, replacing documents of the same name, instead of building it afresh')
    .option('--delete <document>', 'delete a document from the index (repeatable; implies --update)', repeated)
    .option('--compact', 'merge the segments, and free the room of deleted documents')
    .option('--json', 'print the outcome as one line of JSON')
    .addOption(dataPathOption())
    .action(index);
}
