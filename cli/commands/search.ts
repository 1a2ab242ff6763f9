import { type Command, Option } from 'commander';
import { wholeNumber } from '../options.ts';
import type { SearchFlags } from '../search/answer.ts';

const EXAMPLES = `
Queries:
  '<Meeting>UIMA</Meeting>'                 a word inside an annotation
  '<RoomNumber building="Yorktown"/>'       an annotation by attribute
  '"speech recognition" -IBM'               a phrase, and not a word
  '<Sentence>grant <#Person/></Sentence>'   with --group text: who is named with this word
  'recog* m?re recognise~'                  prefix, wildcard, fuzzy`;

const MODES = ['concordance', 'group', 'export', 'complete', 'tags', 'verify'];

const mode = (flags: string, help: string) => {
  const option = new Option(flags, help);
  return option.conflicts(MODES.filter((name) => name !== option.attributeName()));
};

/** A word with one dash is part of the query, as in `-bush`, so unknown options are let through and checked here. */
function checkUsage(words: string[], flags: SearchFlags, command: Command): void {
  const afterDashes = process.argv.includes('--') ? process.argv.slice(process.argv.indexOf('--')) : [];
  const unknown = words.find((word) => word.startsWith('--') && !afterDashes.includes(word));
  if (unknown) command.error(`error: unknown option '${unknown}'`);
  if (flags.out !== undefined && !flags.export) command.error('error: --out needs --export');
  const hasQuery = words.length > 1;
  if (flags.export && !hasQuery) command.error('error: --export needs a query');
  if ((flags.tags || flags.verify) && hasQuery) command.error('error: --tags and --verify take no query');
}

async function search(directory: string, words: string[], flags: SearchFlags, command: Command): Promise<void> {
  checkUsage([directory, ...words], flags, command);
  const { searchCommand } = await import('../search/search-command.ts');
  await searchCommand(directory, words.length > 0 ? words.join(' ') : undefined, flags);
}

export function register(program: Command): void {
  const order = (flags: string, help: string) =>
    new Option(flags, help).implies({ concordance: true }).conflicts(MODES.slice(1));
  const paging = (flags: string, help: string) =>
    new Option(flags, help).argParser(wholeNumber(0)).conflicts(MODES.slice(2));
  program
    // Otherwise the query -Vancouver would be read as the program's own -V.
    .enablePositionalOptions()
    .command('search')
    .description('search an index; with no query, answer one for each line of standard input')
    .argument('<index>', "the index's folder")
    .argument('[query...]', 'words, "phrases" and <Tags>')
    .option('--any', 'require only the items marked +, and rank by the others')
    .addOption(paging('--limit <n>', 'how many results to show (default: 10 hits, or 50 lines or groups)'))
    .addOption(paging('--offset <n>', 'how many results to skip'))
    .addOption(
      new Option('--context <n>', 'how many characters to give on each side of a match')
        .argParser(wholeNumber(0, 10_000))
        .conflicts(['group', ...MODES.slice(3)]),
    )
    .addOption(new Option('--json', 'print each answer as one line of JSON').conflicts('export'))
    .addOption(mode('--concordance', 'show each match on a line, between its left and right context'))
    .addOption(order('--sort <key>', 'the order of the concordance').choices(['document', 'left', 'match', 'right']))
    .addOption(order('--descending', 'reverse that order'))
    .addOption(mode('--group <key>', 'count the matches by text, document, tag or @attribute'))
    .addOption(mode('--export <format>', 'write all matches').choices(['csv', 'jsonl']))
    .option('--out <file>', 'where --export writes (default: standard output)')
    .addOption(mode('--complete', 'list what could be typed next in the query'))
    .addOption(mode('--tags', "list the index's tags and attributes, with counts"))
    .addOption(mode('--verify', 'check every byte of the index'))
    .allowUnknownOption()
    .addHelpText('after', EXAMPLES)
    .action(search);
}
