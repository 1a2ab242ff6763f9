import type { Command } from 'commander';
import { interrupted } from '../interrupt.ts';
import { wholeNumber } from '../options.ts';

async function vns({ host, port, dir }: { host?: string; port?: number; dir: string }): Promise<void> {
  const { startNameService } = await import('../../core/serve.ts');
  const { formatAddress } = await import('../../core/services/listen.ts');
  const { nameServiceAt } = await import('../../core/services/vns/client.ts');
  const stop = interrupted();
  const service = await startNameService({ host, port: nameServiceAt({ port }).port, directory: dir });
  console.log(`Serving on ${formatAddress(service)}`);
  await stop;
  await service.close();
}

export function register(program: Command): void {
  program
    .command('vns')
    .description('run a Vinci name service')
    .option('-p, --port <n>', 'the port, or 0 for a free one (default: VNS_PORT, or else 9000)', wholeNumber(0, 65_535))
    .option('--host <address>', 'the address to listen on; Vinci has no authentication (default: 127.0.0.1)')
    .option('--dir <folder>', 'where vns.services and vns.counter are kept', '.')
    .action(vns);
}
