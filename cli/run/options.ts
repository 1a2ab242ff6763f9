import { type Command, InvalidArgumentError, Option } from 'commander';
import { classPathOption, dataPathOption, pythonOption, repeated, wholeNumber } from '../options.ts';
import { addQueueOption } from './queue-option.ts';

/** The flags that `run` and `analyze` share. */
export interface RunFlags {
  datapath?: string[];
  classpath?: string[];
  python?: string;
  threads?: number;
  set?: Record<string, string>;
  settings?: string[];
  checkpoint?: string;
  resume?: boolean;
  maxHeap?: number;
  queue?: string;
  sharedDisk?: boolean;
  metricsPort?: number;
  json?: boolean;
}

function assignment(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Give a name, "=" and a value.');
  return { ...earlier, [text.slice(0, equals)]: text.slice(equals + 1) };
}

export function maxHeapOption(): Option {
  const help = "the most memory for one thread's JavaScript heap (default: 2048)";
  return new Option('--max-heap <mb>', help).argParser(wholeNumber(64, 2 ** 20));
}

export function addRunOptions(command: Command, help: { threads: string; set: string }): Command {
  return addQueueOption(command, 'have the workers of this Redis server run the annotators')
    .option('--shared-disk', 'with --queue: the workers see the same files, and read and write them themselves')
    .hook('preAction', () => {
      const { queue, sharedDisk } = command.opts<RunFlags>();
      if (sharedDisk && queue === undefined) command.error('error: --shared-disk needs --queue');
    })
    .option('--threads <n>', help.threads, wholeNumber(1, 256))
    .option('--set <name=value>', `${help.set} (repeatable; a list is a,b,c)`, assignment)
    .option('--settings <file>', 'a file of external override settings (repeatable; the first wins)', repeated)
    .addOption(dataPathOption())
    .addOption(classPathOption())
    .addOption(pythonOption())
    .option('--checkpoint <file>', 'where to record which documents are done')
    .option('--resume', 'go on from the checkpoint of an interrupted run')
    .addOption(maxHeapOption())
    .option('--metrics-port <port>', 'serve Prometheus metrics on 127.0.0.1 during the run', wholeNumber(0, 65_535))
    .option('--json', 'print the result as one line of JSON');
}
