import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { expect, onTestFinished, vi } from 'vitest';
import { PROGRAM } from '../../../../testing/cli.ts';
import { folderWith } from '../../../../testing/files.ts';
import { startRedis } from '../../../../testing/redis.mjs';

export const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 20 });

/** The command line in the background, until the test ends. `output` is all that it has printed. */
export function launch(args, { cwd = folderWith(), env = {} } = {}) {
  const child = spawn(process.execPath, [PROGRAM, ...args], { cwd, env: { ...process.env, ...env } });
  const program = { child, output: '', exited: once(child, 'close').then(([code]) => code), says };
  async function says(text) {
    await Promise.race([until(() => program.output.includes(text)), program.exited]).catch(() => {});
    expect(program.output).toContain(text);
  }
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (program.output += text));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await program.exited;
  });
  return program;
}

/** A worker with one thread, in a folder of its own. */
export async function startWorker(url, args = [], options = {}) {
  const worker = launch(['worker', '--queue', url, '--threads', '1', ...args], options);
  await worker.says('is ready');
  return worker;
}

/** A Redis server with a client and some workers, until the test ends. */
export async function cluster(count = 1, settings = []) {
  const redis = await startRedis(settings);
  const client = new Redis(redis.url, { lazyConnect: true, maxRetriesPerRequest: null }).on('error', () => {});
  onTestFinished(async () => {
    client.disconnect();
    await redis.close();
  });
  const workers = await Promise.all(Array.from({ length: count }, () => startWorker(redis.url)));
  return { redis, client, workers, queue: redis.url, keys: () => client.keys('*') };
}

/** The text of each file below a folder, by its path. */
export function contentOf(folder) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  const isFile = (file) => statSync(join(folder, file)).isFile();
  return Object.fromEntries(files.filter(isFile).map((file) => [file, readFileSync(join(folder, file), 'utf8')]));
}
