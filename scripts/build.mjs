import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { buildNode } from './build-node.mjs';
import { buildTypes } from './build-types.mjs';
import { root } from './project.mjs';

rmSync(join(root, 'dist'), { recursive: true, force: true });
await buildNode();
for (const folder of ['electron', 'renderer']) {
  await build({ configFile: join(root, folder, 'vite.config.mjs'), logLevel: 'warn' });
}
buildTypes();
writeFileSync(join(root, 'dist/.built'), '');
