import type { Command } from 'commander';
import { classPathOption, dataPathOption, pythonOption, wholeNumber } from '../options.ts';
import { maxHeapOption } from '../run/options.ts';
import { addQueueOption } from '../run/queue-option.ts';
import type { WorkerFlags } from '../run/work.ts';

export function register(program: Command): void {
  const command = program.command('worker').description('take work from the runs on a Redis queue');
  const threads = "how many documents of a run it does at a time (default: the run's threads, at most one a core)";
  addQueueOption(command, 'the Redis server', true)
    .option('--threads <n>', threads, wholeNumber(1, 256))
    .addOption(dataPathOption())
    .addOption(classPathOption())
    .addOption(pythonOption())
    .addOption(maxHeapOption())
    .action(async (flags: WorkerFlags) => {
      const { work } = await import('../run/work.ts');
      await work(flags);
    });
}
