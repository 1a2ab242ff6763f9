import type { Command } from 'commander';
import { addRunOptions, type RunFlags } from '../run/options.ts';

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('run a collection processing engine')
    .argument('<cpe>', 'its descriptor');
  addRunOptions(command, {
    threads: "how many threads run the pipeline (default: the descriptor's)",
    set: "set a parameter, as 'Processor/Parameter=value' or 'reader/Parameter=value'",
  }).action(async (cpe: string, flags: RunFlags) => {
    const { runCpe } = await import('../run/run-cpe.ts');
    await runCpe(cpe, flags);
  });
}
