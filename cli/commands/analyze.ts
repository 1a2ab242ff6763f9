import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { repeated, wholeNumber } from '../options.ts';
import type { AnalyzeFlags } from '../run/analyze.ts';
import { misplacedInput } from '../run/mistakes.ts';
import { addRunOptions } from '../run/options.ts';

/** Where `analyze default` puts its results unless it is told: a folder in the working folder, named after the input. */
function resultsFor(input: string) {
  const folder = `${basename(resolve(input)) || 'spanlight'}-results`;
  return { out: join(folder, 'documents'), index: join(folder, 'index') };
}

/** With one argument, Commander takes the input to be what is missing. The earlier way of printing hides passwords. */
function explainMissingEngine(command: Command): void {
  const { outputError: print } = command.configureOutput();
  command.configureOutput({
    outputError(message, write) {
      const misplaced = message.includes("missing required argument 'input'") && misplacedInput(command.args[0]);
      print?.(misplaced ? `${misplaced}\n` : message, write);
    },
  });
}

export function register(program: Command): void {
  const command = program
    .command('analyze')
    .description('run an engine over a file, or a folder and its subfolders, and save the results as XMI')
    .argument('<engine>', `the engine's descriptor, or "default" for tokens, lemmas, people, places, dates and more`)
    .argument('<input>', 'a file or a folder')
    .option('--out <dir>', 'the folder for the XMI files and typesystem.xml (optional for "default")')
    .option('--index <dir>', 'also build a search index in this folder')
    .option('--spec <file>', 'the index build specification for --index')
    .option('--language <code>', "the documents' language", 'en')
    .option('--encoding <name>', "the documents' encoding (default: detected for each)")
    .option('--include <pattern>', "read only the files that fit, such as '*.pdf' (repeatable)", repeated)
    .option('--exclude <pattern>', 'leave out the files and folders that fit (repeatable)', repeated)
    .option('--text-column <name>', "the column with a table's text (default: guessed; repeatable)", repeated)
    .option('--no-header', 'CSV and TSV files have no header row')
    .option(
      '--format <name>',
      'read every file as text, markdown, html, xml, eml, pdf, docx, pptx, odt, rtf, csv, tsv, json or jsonl',
    )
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
  }).action(async (engine: string, input: string, given: Partial<AnalyzeFlags>) => {
    const misplaced = misplacedInput(engine, input);
    if (misplaced) command.error(misplaced);
    if (given.out === undefined && engine !== 'default')
      command.error("error: required option '--out <dir>' not specified");
    const flags = { ...(given.out === undefined && resultsFor(input)), ...given } as AnalyzeFlags;
    if (flags.spec !== undefined && flags.index === undefined) command.error('error: --spec needs --index');
    const { analyze } = await import('../run/analyze.ts');
    await analyze(engine, input, flags);
  });
  explainMissingEngine(command);
}
