import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const PROGRAM = fileURLToPath(new URL('../dist/spanlight.js', import.meta.url));

/** Runs a program to its end, and gives `{ code, stdout, stderr }`. */
export function execute(program, args, { input = '', env = {}, cwd = undefined, timeout = 0 } = {}) {
  return new Promise((resolve, reject) => {
    const options = { cwd, timeout, killSignal: 'SIGKILL', env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      if (typeof error?.code === 'string') reject(error);
      else resolve({ code: child.exitCode, stdout, stderr });
    });
    child.stdin.on('error', () => {}).end(input);
  });
}

/** Runs the built command line. */
export const spanlight = (args, options = {}) => execute(process.execPath, [PROGRAM, ...args], options);

/** The arguments for Node, and the environment, that run the command line under a cap on memory. */
export function capped(args, megabytes = 400) {
  const cap = ['--import', new URL('memory-cap.mjs', import.meta.url).href];
  return { args: [...cap, PROGRAM, ...args], env: { SPANLIGHT_TEST_MEGABYTES: String(megabytes) } };
}

/** Past the cap on memory or on time, the process is ended and `code` is null. */
export function cappedSpanlight(args, { megabytes, ...options } = {}) {
  const cap = capped(args, megabytes);
  return execute(process.execPath, cap.args, { timeout: 120_000, ...options, env: { ...options.env, ...cap.env } });
}
