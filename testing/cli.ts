import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const PROGRAM = fileURLToPath(new URL('../dist/spanlight.js', import.meta.url));

/** Runs a program to its end, and gives `{ code, stdout, stderr }`. */
export function execute(program, args, { input = '', env = {}, cwd = undefined } = {}) {
  return new Promise((resolve, reject) => {
    const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      if (typeof error?.code === 'string') reject(error);
      else resolve({ code: child.exitCode, stdout, stderr });
    });
    child.stdin.on('error', () => {}).end(input);
  });
}

/** Runs the built command line. */
export const spanlight = (args, options = {}) => execute(process.execPath, [PROGRAM, ...args], options);
