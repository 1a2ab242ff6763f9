// A process of its own, between Spanlight and a program that must not outlive it. Its standard input is a pipe from
// Spanlight, which the system closes however Spanlight ends. Descriptor 3 takes the news of how the program ended.
import { spawn, spawnSync } from 'node:child_process';
import { writeSync } from 'node:fs';
import type { GuardedCommand } from './guarded.ts';

const GRACE_MS = 2000;
const WINDOWS = process.platform === 'win32';

const { executable, args = [], cwd, env }: GuardedCommand = JSON.parse(process.env.SPANLIGHT_GUARDED ?? '{}');
const { SPANLIGHT_GUARDED, ELECTRON_RUN_AS_NODE, ...inherited } = process.env;

/** This process leads a group, which holds the program and all that it has started. */
function killAll(): void {
  if (WINDOWS) spawnSync('taskkill', ['/pid', String(process.pid), '/t', '/f'], { windowsHide: true });
  else process.kill(-process.pid, 'SIGKILL');
}

function end(news: string): void {
  try {
    writeSync(3, news);
  } finally {
    killAll();
  }
}

process.on('SIGTERM', () => {});
spawn(executable, args, { cwd, env: { ...inherited, ...env }, stdio: ['pipe', 1, 2], windowsHide: true })
  .on('error', (error: NodeJS.ErrnoException) =>
    end(`could not be started: ${error.code === 'ENOENT' ? 'it was not found' : error.message}`),
  )
  .on('exit', (code, signal) => end(signal ? `was ended by ${signal}` : `ended with exit code ${code}`));

process.stdin.resume().on('close', () => {
  if (!WINDOWS) process.kill(-process.pid, 'SIGTERM');
  setTimeout(killAll, WINDOWS ? 0 : GRACE_MS);
});
