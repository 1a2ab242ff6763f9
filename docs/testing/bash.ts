import { commandsOf } from '../../testing/manual.ts';
import { isUnrun } from './unrun.ts';

const SERVER = /&$|\bspanlight (workbench|worker)\b|\bnpm start\b/;

/** Makes each replacement of `swaps`, which put the test's own ports and servers in place of the page's. */
export const swapped = (text, swaps) => swaps.reduce((result, [from, to]) => result.replace(from, to), text);

/** Has bash run each line of a block as it stands, but for the swaps. Gives what each printed. */
export async function runInBash(reader, { code, place }, swaps = []) {
  const printed = [];
  for (const written of code.replaceAll('\\\n', ' ').split('\n')) {
    const [words] = commandsOf(written);
    if (!words || isUnrun(words)) continue;
    const line = swapped(written.replace(/\s+# .*/, ''), swaps);
    const [args, about] = [['-c', line.replace(/&$/, '')], `${place}: ${line}`];
    if (SERVER.test(line)) printed.push(await reader.serve('bash', args, about));
    else printed.push((await reader.run('bash', args, about)).stdout);
  }
  return printed;
}
