import { chmodSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'vite';
import { root } from './project.mjs';

/** Each `NAME.worker.ts` is the entry point of a thread and becomes `dist/NAME.worker.js`. */
function workerEntries() {
  return ['core', 'host']
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => file.endsWith('.worker.ts'))
    .map((file) => [basename(file, '.ts'), file]);
}

const banner = (chunk) => (chunk.isEntry && chunk.name === 'spanlight' ? '#!/usr/bin/env node' : '');

/** Bundles all that runs under Node. The entries share chunks, so a thread has one copy of each class. */
export async function buildNode() {
  const entries = [
    ['index', 'core/index.ts'],
    ['spanlight', 'cli/main.ts'],
    ['electron-main', 'electron/main.ts'],
    ...workerEntries(),
  ];
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    build: {
      ssr: true,
      target: 'node20',
      emptyOutDir: false,
      rolldownOptions: {
        input: Object.fromEntries(entries.map(([name, file]) => [name, join(root, file)])),
        external: ['electron'],
        // V8 folds a module's `const` into optimized code, which it cannot do with `var`.
        output: { chunkFileNames: 'chunks/[name]-[hash].js', topLevelVar: false, banner },
      },
    },
  });
  chmodSync(join(root, 'dist/spanlight.js'), 0o755);
}
