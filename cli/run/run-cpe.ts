import { Console } from 'node:console';
import { createHash } from 'node:crypto';
import { accessSync, constants, mkdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { registerMetrics } from '../../core/cpe/metrics.ts';
import type { Run } from '../../core/cpe/types.ts';
import type { CpeDescriptor } from '../../core/descriptors/model.ts';
import { type LogEntry, printLogEntry } from '../../core/engine/logger.ts';
import { userDataFolder } from '../../core/io/user-data.ts';
import { startRun } from '../../core/run.ts';
import { onInterrupt } from '../interrupt.ts';
import { printable, report, shortPath } from '../report.ts';
import { analyzeInstead } from './mistakes.ts';
import type { RunFlags } from './options.ts';
import { ProgressBar } from './progress-bar.ts';
import { watchForSuddenEnds } from './sudden-ends.ts';
import { summary } from './summary.ts';

/** Where a run keeps its checkpoint when neither a flag nor its descriptor names a file. */
function fallbackCheckpoint(identity: string): string {
  const name = `${createHash('sha256').update(identity).digest('hex').slice(0, 16)}.checkpoint`;
  try {
    const folder = join(userDataFolder(), 'checkpoints');
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return join(folder, name);
  } catch {
    return join(tmpdir(), `spanlight-${name}`);
  }
}

/** Shows the run on standard error and lets Ctrl+C stop it. Returns a function that ends both. */
function attend(run: Run): () => void {
  const bar = new ProgressBar(process.stderr);
  run.on('progress', (progress) => bar.show(progress));
  const print = (entry: LogEntry) => {
    bar.clear();
    printLogEntry(entry);
  };
  run.on('log', print);
  run.on('failure', ({ document, component, message, hint }) =>
    print({ level: 'error', document, component, message: hint ? `${message}\n  ${hint}` : message }),
  );
  const stop = () => {
    bar.clear();
    process.stderr.write('Finishing the documents in hand. Press Ctrl+C again to end at once.\n');
    run.stop();
  };
  const endInterrupts = onInterrupt(stop, () => run.kill());
  const endWatch = watchForSuddenEnds();
  return () => {
    endWatch();
    bar.clear();
    endInterrupts();
  };
}

/** `identity` tells this job from the user's others, so that `--resume` finds its checkpoint. `advice` follows a run that went well. */
export async function runCpe(
  cpe: string | CpeDescriptor,
  flags: RunFlags,
  identity = resolve(String(cpe)),
  advice?: string,
): Promise<void> {
  // A reader runs on this thread, and what it prints must not mix with the result.
  globalThis.console = new Console(process.stderr);
  const { metricsPort, json } = flags;
  const server =
    metricsPort === undefined ? undefined : await (await import('./metrics-server.ts')).serveMetrics(metricsPort);
  const defaultCheckpoint = fallbackCheckpoint(identity);
  const run = startRun(cpe, {
    dataPath: flags.datapath,
    classPath: flags.classpath,
    python: flags.python,
    threads: flags.threads,
    parameters: flags.set,
    settingsFiles: flags.settings,
    checkpoint: flags.checkpoint,
    defaultCheckpoint,
    resume: flags.resume,
    maxHeapMb: flags.maxHeap,
    queue: flags.queue,
    sharedDisk: flags.sharedDisk,
  });
  const leave = attend(run);
  if (server) {
    await registerMetrics(run, { registry: server.registry });
    process.stderr.write(`Metrics are at ${server.url}\n`);
  }
  const result = await run.result;
  leave();
  server?.close();
  if (typeof cpe === 'string' && result.error?.message.includes('is an analysis engine, but a CPE'))
    result.error.hint ??= analyzeInstead(cpe);
  if (result.status === 'completed') rmSync(defaultCheckpoint, { force: true });
  if (json) process.stdout.write(`${JSON.stringify(result)}\n`);
  else if (!result.error || result.processed + result.failed > 0) process.stdout.write(`${summary(result)}\n`);
  if (result.error) report(result.error);
  if (advice && !json && result.status === 'completed' && result.processed + result.skipped > 0)
    process.stdout.write(`\n${advice}\n`);
  if (result.checkpoint) {
    process.stderr.write(
      `Add --resume to the same command to go on from ${printable(shortPath(result.checkpoint))}.\n`,
    );
  }
  if (result.status !== 'completed' || result.failed > 0) process.exitCode = 1;
  // A timer or a connection that a component's module left open on this thread must not keep the program alive.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}
