// Starts the built workbench. The tests, the benchmark and the screenshots share this.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from '@playwright/test';
import { CHROME_FLAGS, findChrome } from '../scripts/installed.mjs';
import { root } from '../scripts/project.mjs';

/** Runs `spanlight workbench` with `home` as its data folder, and gives `{ url, pid, stop(signal?) }`. */
export async function startWorkbench(home, { args = [], env = {} } = {}) {
  const child = spawn(process.execPath, [join(root, 'dist/spanlight.js'), 'workbench', '--no-open', ...args], {
    env: { ...process.env, ...env, SPANLIGHT_HOME: home },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let errors = '';
  child.stderr.on('data', (chunk) => {
    errors += chunk;
  });
  const exited = once(child, 'exit');
  const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
  if (typeof url !== 'string') throw new Error(`The workbench did not start: ${errors}`);
  async function stop(signal = 'SIGTERM') {
    child.kill(signal);
    await exited;
  }
  return { url, pid: child.pid, stop };
}

export const launchChrome = (args = []) =>
  chromium.launch({ executablePath: findChrome(), args: [...CHROME_FLAGS, ...args] });
