import { Command, CommanderError } from 'commander';
import { toProblem } from '../core/errors.ts';
import { version } from '../core/io/installation.ts';
import { report } from './report.ts';

// A command's file only declares it. Its action imports the work, so that start-up stays quick.
const commands = import.meta.glob<(program: Command) => void>(['./commands/*.ts', '!**/*.{test,interop}.ts'], {
  eager: true,
  import: 'register',
});

const program = new Command('spanlight')
  .description('Annotate document collections and search them by meaning.')
  .version(version)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();
for (const register of Object.values(commands)) register(program);

// `spanlight … | head` closes the pipe early, which is no failure. Windows may call that EOF.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE' && error.code !== 'EOF') throw error;
  process.exit();
});

// Left to itself, Commander takes Electron that runs as Node for an application, and the script for a command.
program.parseAsync(process.argv, { from: 'node' }).catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  report(toProblem(error));
  if (process.env.SPANLIGHT_DEBUG) console.error(error);
  process.exitCode = 1;
});
