import type { Command } from 'commander';
import { counted } from '../format.ts';
import { classPathOption, dataPathOption } from '../options.ts';
import { describeProblem } from '../report.ts';

export function register(program: Command): void {
  program
    .command('validate')
    .description('check descriptors of any kind, and all that they import')
    .argument('<files...>', 'the descriptors')
    .addOption(dataPathOption())
    .addOption(classPathOption())
    .option('--json', 'print one JSON object')
    .action(async (files: string[], options: { datapath?: string[]; classpath?: string[]; json?: boolean }) => {
      const { validateFile, withoutRepeats } = await import('../../core/descriptors/validate.ts');
      const paths = { dataPath: options.datapath, classPath: options.classpath };
      const problems = withoutRepeats(files.flatMap((file) => validateFile(file, paths)));
      const errors = problems.filter(({ severity }) => severity === 'error').length;
      const warnings = problems.length - errors;
      if (errors > 0) process.exitCode = 1;
      if (options.json) {
        const flat = problems.map(({ place, ...problem }) => ({ ...place, ...problem }));
        process.stdout.write(`${JSON.stringify({ valid: errors === 0, errors, warnings, problems: flat })}\n`);
        return;
      }
      for (const problem of problems) process.stdout.write(`${describeProblem(problem)}\n`);
      const outcome =
        problems.length > 0 ? `${counted(errors, 'error')}, ${counted(warnings, 'warning')}` : 'no problems';
      process.stderr.write(`Checked ${counted(files.length, 'file')}: ${outcome}.\n`);
    });
}
