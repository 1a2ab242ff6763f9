// Installs and builds whatever is missing or out of date. It runs before any dependency is there.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './project.mjs';

const SOURCES = ['core', 'cli', 'host', 'electron', 'renderer', 'scripts'];

const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function changedSince(time, folder) {
  return ['.', ...readdirSync(join(root, folder), { recursive: true })].some(
    (file) => modified(join(folder, file)) > time,
  );
}

const built = modified('dist/.built');
if (modified('node_modules/.package-lock.json') < modified('package-lock.json') - 2000) {
  console.error('Installing dependencies…');
  // Under `npm link` or `npm pack --dry-run`, their settings come down through the environment.
  const here = ['--global=false', '--location=project', '--dry-run=false', '--prefix=.'];
  run('npm', ['ci', ...here, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']);
}
if (modified('package-lock.json') > built || SOURCES.some((folder) => changedSince(built, folder))) {
  console.error('Building…');
  run(process.execPath, ['scripts/build.mjs']);
}
