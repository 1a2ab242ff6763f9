import { type Command, Option } from 'commander';
import { PASSWORD_VARIABLE, withoutPassword } from '../../core/services/queue/address.ts';

const REDIS_URL = /rediss?:\/\/.*/is;

/** Commander quotes an argument that it does not understand. */
function hidden(text: string): string {
  const urls = process.argv.flatMap((argument) => REDIS_URL.exec(argument)?.[0] ?? []);
  return urls.reduce((rest, url) => rest.replaceAll(url, () => withoutPassword(url)), text);
}

/** Adds `--queue`, and keeps its password out of usage errors and, where the system allows it, the list of processes. */
export function addQueueOption(command: Command, purpose: string, isMandatory = false): Command {
  const help = `${purpose}: redis://host or rediss://host (the password may be in ${PASSWORD_VARIABLE})`;
  return command
    .addOption(new Option('--queue <url>', help).makeOptionMandatory(isMandatory))
    .configureOutput({ outputError: (text, write) => write(hidden(text)) })
    .hook('preAction', () => {
      const line = [process.argv0, ...process.argv.slice(1)].join(' ');
      if (hidden(line) !== line) process.title = hidden(line);
    });
}
