import type { Command } from 'commander';
import { toProblem } from '../../core/errors.ts';
import { formatOfFile } from '../../core/formats/names.ts';
import { dataPathOption } from '../options.ts';
import { describeProblem, report } from '../report.ts';

interface Options {
  typesystem?: string;
  datapath?: string[];
  lenient?: boolean;
  xml10?: boolean;
}

async function convert(input: string, output: string, options: Options, command: Command): Promise<void> {
  try {
    formatOfFile(output);
  } catch (error) {
    command.error(describeProblem(toProblem(error)));
  }
  const { convertCas } = await import('../../core/formats/convert.ts');
  const { typesystem: descriptor, datapath: dataPath, lenient, xml10 } = options;
  convertCas(input, output, { descriptor, dataPath, lenient, xml10, onWarning: report });
}

export function register(program: Command): void {
  program
    .command('convert')
    .description('convert a CAS file between XMI, XCAS and JSON CAS')
    .argument('<in>', 'XMI, XCAS or JSON CAS, also in gzip or ZIP')
    .argument('<out>', 'its ending picks the format: .xmi, .xcas or .json, each also with .gz, or .zip')
    .option('--typesystem <file>', 'any descriptor that declares the types (default: typesystem.xml beside <in>)')
    .option('--lenient', 'carry over unknown types and features instead of refusing them')
    .option('--xml10', 'replace control characters instead of writing XML 1.1')
    .addOption(dataPathOption())
    .action(convert);
}
