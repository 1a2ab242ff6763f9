// Opens the workbench in Electron, or else in a browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { root } from './project.mjs';
import { chooseShell } from './shell.mjs';

async function runToEnd(program, args) {
  // An editor's terminal may set this, which would make Electron a plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const child = spawn(program, args, { stdio: 'inherit', cwd: env.INIT_CWD, env });
  let stopped = false;
  function stop(signal) {
    stopped = true;
    // On Windows the child has had the console's Ctrl+C too, and `kill` would not let it finish its documents.
    if (process.platform !== 'win32') child.kill(signal);
  }
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const [code] = await once(child, 'exit').catch(() => [1]);
  return { code, stopped };
}

function inBrowser(reason) {
  console.error(`${reason}, so the workbench is served to a browser instead.`);
  return runToEnd(process.execPath, [join(root, 'dist/spanlight.js'), 'workbench', ...args]);
}

async function inElectron(binary) {
  const started = Date.now();
  const end = await runToEnd(binary, [root, ...args]);
  // As it does for root, or where its sandbox or a library is missing.
  const failedAtOnce = end.code !== 0 && !end.stopped && Date.now() - started < 10_000;
  return failedAtOnce ? inBrowser('Electron could not start') : end;
}

const args = process.argv.slice(2);
const { electron, reason } = chooseShell({ args });
process.exitCode = (await (electron ? inElectron(electron) : inBrowser(reason))).code ?? 1;
