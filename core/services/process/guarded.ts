import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { installedFile } from '../../io/installation.ts';

const WINDOWS = process.platform === 'win32';

export interface GuardedCommand {
  executable: string;
  args?: string[];
  cwd?: string;
  /** Added to this process's own. */
  env?: Record<string, string>;
}

export interface GuardedProcess {
  /** How it ended, in words that follow its name, such as "ended with exit code 1". */
  readonly exited: Promise<string>;
  readonly isRunning: boolean;
  /** Asks it to end, and kills it after `graceMs`, with all that it has started. Windows can only kill, at once. */
  stop(graceMs?: number): Promise<void>;
  /** Lets this process end while the program still runs, which then ends too. */
  unref(): void;
}

/** Starts a program that ends when this thread or this process does, even if that is killed. */
export function startGuarded(command: GuardedCommand, onLine: (line: string) => void): GuardedProcess {
  const warden = spawn(process.execPath, [installedFile('dist/warden.worker.js')], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', SPANLIGHT_GUARDED: JSON.stringify(command) },
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    // In a group of its own, Ctrl+C does not reach it before the run has finished the documents in hand.
    // On Windows it would otherwise be killed with this process, before it has ended what its program started.
    detached: true,
    windowsHide: true,
  });
  let running = true;
  let news = '';
  const signal = (name: NodeJS.Signals) => {
    try {
      if (WINDOWS) warden.stdin.destroy();
      else if (running && warden.pid) process.kill(-warden.pid, name);
    } catch {
      // The group is gone already.
    }
  };
  for (const input of [warden.stdout, warden.stderr]) createInterface({ input }).on('line', onLine);
  (warden.stdio[3] as Readable).on('data', (part) => (news += part));
  const exited = new Promise<string>((resolve) => {
    warden.on('error', (error) => resolve(`could not be started: ${error.message}`));
    warden.on('close', () => resolve(news || 'was killed'));
    warden.on('exit', () => {
      // The warden itself may have been killed, and its program left.
      signal('SIGKILL');
      running = false;
      // A process that has left the group may hold the pipes open.
      setTimeout(() => resolve(news || 'was killed'), 1000).unref();
    });
  });
  return {
    exited,
    get isRunning() {
      return running;
    },
    unref() {
      for (const handle of [warden, ...(warden.stdio as unknown as Socket[])]) handle.unref();
    },
    async stop(graceMs = 5000) {
      const timer = setTimeout(() => signal('SIGKILL'), graceMs);
      signal('SIGTERM');
      await exited;
      clearTimeout(timer);
    },
  };
}
