import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { buildNode } from './build-node.mjs';
import { root, run } from './project.mjs';

rmSync(join(root, 'dist'), { recursive: true, force: true });
await buildNode();
for (const folder of ['electron', 'renderer']) {
  const configFile = join(root, folder, 'vite.config.mjs');
  if (existsSync(configFile)) await build({ configFile, logLevel: 'warn' });
}
run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json']);
writeFileSync(join(root, 'dist/.built'), '');
