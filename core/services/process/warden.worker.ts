// A process of its own, between Spanlight and a program that must not outlive it. Its standard input is a pipe from
// Spanlight, which the system closes however Spanlight ends. Descriptor 3 takes the news of how the program ended.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { writeSync } from 'node:fs';
import { join } from 'node:path';
import type { GuardedCommand } from './guarded.ts';
import { type Launch, windowsEnvironment, windowsLaunch } from './windows.ts';

const GRACE_MS = 2000;
const WINDOWS = process.platform === 'win32';

let program: ChildProcess | undefined;

/** Elsewhere than on Windows, this process leads a group, which holds the program and all that it has started. */
function killAll(): void {
  if (!WINDOWS) process.kill(-process.pid, 'SIGKILL');
  const taskkill = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
  if (program?.pid && program.exitCode === null)
    spawnSync(taskkill, ['/pid', String(program.pid), '/t', '/f'], { windowsHide: true });
  process.exit();
}

function end(news: string): void {
  try {
    writeSync(3, news);
  } finally {
    killAll();
  }
}

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'it was not found',
  EACCES: 'it is a folder, or a file that may not be run',
};

const notStarted = ({ code = '', message }: NodeJS.ErrnoException) =>
  end(`could not be started: ${REASONS[code] ?? message}`);

function start(): ChildProcess {
  const { SPANLIGHT_GUARDED = '{}', ELECTRON_RUN_AS_NODE, ...inherited } = process.env;
  const { executable: given, args: words = [], cwd, env: own = {} }: GuardedCommand = JSON.parse(SPANLIGHT_GUARDED);
  const launch: Launch = WINDOWS ? windowsLaunch(given, words) : { executable: given, args: words };
  const { executable, args, ...options } = launch;
  const env = WINDOWS ? windowsEnvironment(inherited, own) : { ...inherited, ...own };
  return spawn(executable, args, { ...options, cwd, env, stdio: ['pipe', 1, 2], windowsHide: true });
}

process.on('SIGTERM', () => {});
try {
  program = start()
    .on('error', notStarted)
    .on('exit', (code, signal) => end(signal ? `was ended by ${signal}` : `ended with exit code ${code}`));
} catch (error) {
  // Node throws some failures, such as a command line that is too long, and reports the others as events.
  notStarted(error as Error);
}

process.stdin.resume().on('close', () => {
  if (!WINDOWS) process.kill(-process.pid, 'SIGTERM');
  setTimeout(killAll, WINDOWS ? 0 : GRACE_MS);
});
