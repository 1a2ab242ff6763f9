// Installs and builds whatever is missing or out of date. It runs before any dependency is there.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './project.mjs';

const SOURCES = ['core', 'cli', 'host', 'electron', 'renderer', 'scripts'];

const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function changedSince(time, folder) {
  if (!existsSync(join(root, folder))) return false;
  return readdirSync(join(root, folder), { recursive: true }).some((file) => modified(join(folder, file)) > time);
}

const built = modified('dist/.built');
if (modified('node_modules/.package-lock.json') < modified('package-lock.json') - 2000) {
  console.error('Installing dependencies…');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']);
}
if (modified('package-lock.json') > built || SOURCES.some((folder) => changedSince(built, folder))) {
  console.error('Building…');
  run(process.execPath, ['scripts/build.mjs']);
}
