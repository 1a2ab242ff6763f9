import type { Command } from 'commander';
import { wholeNumber } from '../options.ts';
import type { AnalyzeFlags } from '../run/analyze.ts';
import { addRunOptions } from '../run/options.ts';

export function register(program: Command): void {
  const command = program
    .command('analyze')
    .description('run an engine over a file, or a folder and its subfolders, and save the results as XMI')
    .argument('<engine>', "the engine's descriptor")
    .argument('<input>', 'a file or a folder')
    .requiredOption('--out <dir>', 'the folder for the XMI files and typesystem.xml')
    .option('--index <dir>', 'also build a search index in this folder')
    .option('--spec <file>', 'the index build specification for --index')
    .option('--language <code>', "the documents' language", 'en')
    .option('--encoding <name>', "the documents' encoding (default: detected for each)")
    .option('--no-source-info', 'add no SourceDocumentInformation')
    .option(
      '--timeout <ms>',
      'the longest that the engine may take for a document; 0 is no limit',
      wholeNumber(0),
      100_000,
    );
  addRunOptions(command, {
    threads: 'how many threads run the engine (default: one for each core, up to 8)',
    set: "set a parameter of the engine, as 'Parameter=value' or 'Delegate/Parameter=value'",
  }).action(async (engine: string, input: string, flags: AnalyzeFlags) => {
    if (flags.spec !== undefined && flags.index === undefined) command.error('error: --spec needs --index');
    const { analyze } = await import('../run/analyze.ts');
    await analyze(engine, input, flags);
  });
}
