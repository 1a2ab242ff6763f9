import { existsSync } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import type { ProcessCommand } from '../../descriptors/model.ts';
import { SpanlightError } from '../../errors.ts';
import { installedFile } from '../../io/installation.ts';
import { LOOPBACK } from '../listen.ts';
import type { GuardedCommand } from './guarded.ts';

// biome-ignore lint/suspicious/noTemplateCurlyInString: UIMA's placeholder has this form.
const DESCRIPTOR = '${descriptor}';

/** Stands for this installation's own program, wherever that is. */
const OWN_COMMAND: ProcessCommand = { executable: 'spanlight', args: ['serve', DESCRIPTOR] };

const isJava = ({ executable }: GuardedCommand) => /^javaw?(\.exe)?$/i.test(basename(executable));

/** The stock CPEs ask for Apache UIMA's service wrapper, from jars in a folder that few computers have. */
function lacksItsJars({ args = [], env = [], dir = '.' }: ProcessCommand): boolean {
  const entries = env.find(({ key }) => key === 'CLASSPATH')?.value.split(delimiter) ?? [];
  const jars = entries.filter((entry) => /\.jar$/i.test(entry));
  const wantsUima = args.some((argument) => argument.trim().endsWith('.VinciAnalysisEngineService_impl'));
  const hasOtherPath =
    args.some((argument) => /^--?(cp|class-?path)\b/.test(argument)) || entries.some((entry) => entry.endsWith('*'));
  return wantsUima && !hasOtherPath && jars.length > 0 && !jars.some((jar) => existsSync(resolve(dir, jar)));
}

/** The command that starts a managed processor, with its placeholders filled in. */
export function commandFor(
  given: ProcessCommand | undefined,
  descriptor: string,
  warn: (message: string) => void,
): GuardedCommand {
  const standsIn = given && lacksItsJars(given);
  if (standsIn) warn('no jar on its CLASSPATH exists, so "spanlight serve" runs it in place of Java.');
  const { executable, args = [] } = given && !standsIn ? given : OWN_COMMAND;
  const cwd = resolve(given?.dir ?? '.');
  if (!existsSync(cwd))
    throw new SpanlightError('not-found', `the folder ${cwd} does not exist.`, { place: given?.place });
  return {
    executable,
    args: args.map((argument) => argument.replaceAll(DESCRIPTOR, () => descriptor)),
    cwd,
    env: Object.fromEntries((given?.env ?? []).map(({ key, value }) => [key, value])),
  };
}

/** Tells the program where to register, and where to find what its descriptors import. */
export function withNameService(command: GuardedCommand, port: number, dataPath: string[]): GuardedCommand {
  const { args = [] } = command;
  const folders = dataPath.join(delimiter);
  const settings = { VNS_HOST: LOOPBACK, VNS_PORT: String(port), LOCAL_HOST: LOOPBACK };
  const env = { UIMA_DATAPATH: folders, ...command.env, ...settings };
  if (command.executable === OWN_COMMAND.executable) {
    const program = { executable: process.execPath, args: [installedFile('dist/spanlight.js'), ...args] };
    return { ...command, ...program, env: { ...env, ELECTRON_RUN_AS_NODE: '1' } };
  }
  if (!isJava(command)) return { ...command, env };
  const properties = Object.entries({ ...settings, ...(folders && { 'uima.datapath': folders }) });
  const own = args.filter((argument) => !/^-D(VNS_HOST|VNS_PORT|LOCAL_HOST)=/.test(argument));
  return { ...command, env, args: [...properties.map(([name, value]) => `-D${name}=${value}`), ...own] };
}
