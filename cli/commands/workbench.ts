import type { Command } from 'commander';
import { interrupted } from '../interrupt.ts';
import { dataPathOption, wholeNumber } from '../options.ts';

interface Options {
  port?: number;
  open: boolean;
  datapath?: string[];
}

async function workbench(files: string[], options: Options): Promise<void> {
  const { createHost } = await import('../../host/host.ts');
  const { serveWorkbench } = await import('../../host/server/server.ts');
  const { openBrowser } = await import('../../host/server/browser.ts');
  const host = createHost({ dataPath: options.datapath });
  host.open(files);
  const server = await serveWorkbench(host, options.port);
  const stop = interrupted();
  console.log(server.url);
  const opened = options.open && (await openBrowser(server.url));
  console.error(`${opened ? 'The workbench is opening in your' : 'Open this address in a'} browser. Ctrl+C ends it.`);
  await stop;
  if (host.isBusy()) console.error('Stopping the run…');
  await server.close();
  await host.close();
}

export function register(program: Command): void {
  program
    .command('workbench')
    .description('open the workbench in a browser')
    .argument('[files...]', 'pipelines, descriptors, documents or indexes to open')
    .option('--port <n>', 'the port on 127.0.0.1 (default: a free one)', wholeNumber(0, 65_535))
    .option('--no-open', 'only print the address')
    .addOption(dataPathOption())
    .action(workbench);
}
