// Runs every benchmark, or those that are named: `npm run bench -- cpe search`.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/project.mjs';

const SUFFIX = '.bench.mjs';
const folder = join(root, 'bench');
const all = readdirSync(folder)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length))
  .sort();
const named = process.argv.slice(2);
const unknown = named.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". The benchmarks are ${all.join(', ')}.`);
  process.exit(2);
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(`${availableParallelism()} cores (${cpus()[0]?.model.trim()}), ${memory}, Node ${process.version}`);
const missed = (named.length > 0 ? named : all).filter((name) => {
  console.log(`\n# ${name}\n`);
  return spawnSync(process.execPath, [join(folder, name + SUFFIX)], { stdio: 'inherit' }).status !== 0;
});
if (missed.length > 0) {
  console.error(`\nFailed, or missed a target: ${missed.join(', ')}.`);
  process.exitCode = 1;
}
