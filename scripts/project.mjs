import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a command in the project's folder, and ends this process if it fails. Its output goes to standard error. */
export function run(command, args) {
  const options = { cwd: root, stdio: ['inherit', 2, 2] };
  // On Windows npm is a batch file, which only a shell starts.
  const { status, error } =
    process.platform === 'win32' && command === 'npm'
      ? spawnSync([command, ...args].join(' '), { ...options, shell: true })
      : spawnSync(command, args, options);
  if (error) console.error(`${command} could not be started: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}
