import type { Command } from 'commander';
import { classPathOption, dataPathOption, pythonOption, wholeNumber } from '../options.ts';
import type { ServeFlags } from '../services/serve.ts';

export function register(program: Command): void {
  program
    .command('serve')
    .description('run engines and consumers as Vinci, SOAP and HTTP services')
    .usage('[options] DEPLOYMENT... [VNS_HOST [INSTANCE]]')
    .argument('[deployments...]', 'Vinci deployment descriptors, or WSDD files that deploy or undeploy')
    .option('--host <address>', 'the address to listen on; HTTP then asks for a token (default: 127.0.0.1)')
    .option(
      '-p, --port <n>',
      'the port, or 0 for a free one (default: 8080, and for Vinci an assigned one)',
      wholeNumber(0, 65_535),
    )
    .option('--vns-host <host>', 'the name service (default: VNS_HOST, or else localhost)')
    .option('--vns-port <n>', "the name service's port (default: VNS_PORT, or else 9000)", wholeNumber(1, 65_535))
    .option(
      '--instance <n>',
      'tells Vinci services of one name on one host apart (default: 0)',
      wholeNumber(0, 2 ** 31 - 1),
    )
    .option('--list', 'list the services of the SOAP server and the name service')
    .addOption(dataPathOption())
    .addOption(classPathOption())
    .addOption(pythonOption())
    .action(async (files: string[], flags: ServeFlags, command: Command) => {
      await (await import('../services/serve.ts')).serve(files, flags, (message) => command.error(`error: ${message}`));
    });
}
