import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const PROGRAM = fileURLToPath(new URL('../dist/spanlight.js', import.meta.url));

/** Runs a program to its end, and gives `{ code, stdout, stderr }`. */
export function execute(program, args, { input = '', env = {}, cwd = undefined, timeout = 0 } = {}) {
  return new Promise((resolve, reject) => {
    const options = { cwd, timeout, env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      if (typeof error?.code === 'string') reject(error);
      else resolve({ code: child.exitCode, stdout, stderr });
    });
    child.stdin.on('error', () => {}).end(input);
  });
}

/** Runs the built command line. */
export const spanlight = (args, options = {}) => execute(process.execPath, [PROGRAM, ...args], options);

/** The same under a cap on memory and on time. Past either, the process is ended and `code` is neither 0, 1 nor 2. */
export function cappedSpanlight(args, { megabytes = 400, ...options } = {}) {
  const cap = ['--import', new URL('memory-cap.mjs', import.meta.url).href];
  const env = { ...options.env, SPANLIGHT_TEST_MEGABYTES: String(megabytes) };
  return execute(process.execPath, [...cap, PROGRAM, ...args], { timeout: 50_000, ...options, env });
}
