// What this machine has for showing the workbench. Nothing here downloads.
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { root } from './project.mjs';

/** Keeps the browser off the network. */
export const CHROME_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function usualPlaces(env) {
  if (process.platform === 'win32') {
    const folders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter(Boolean);
    const programs = [
      'Google/Chrome/Application/chrome.exe',
      'Chromium/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
    ];
    return programs.flatMap((program) => folders.map((folder) => join(folder, program)));
  }
  if (process.platform !== 'darwin') return ['/opt/google/chrome/chrome', '/snap/bin/chromium'];
  return ['Google Chrome', 'Chromium'].flatMap((name) =>
    ['/', homedir()].map((folder) => join(folder, 'Applications', `${name}.app`, 'Contents/MacOS', name)),
  );
}

/** Chrome or Chromium: the one that CHROME_PATH names, or else one on the PATH or in a usual place. */
export function findChrome(env = process.env) {
  if (env.CHROME_PATH) return existsSync(env.CHROME_PATH) ? env.CHROME_PATH : undefined;
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
  return [...names.flatMap((name) => folders.map((folder) => join(folder, name))), ...usualPlaces(env)].find(
    existsSync,
  );
}

export const ELECTRON_PACKAGE = join(root, 'node_modules', 'electron');

/** Electron's binary, if it has been fetched. Importing the package would try to fetch it. */
export function findElectron(folder = ELECTRON_PACKAGE) {
  if (!existsSync(join(folder, 'path.txt'))) return undefined;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  return existsSync(binary) ? binary : undefined;
}
