// The process in which PDFs are read. A thread does the reading, so that this one is free to watch what it costs.
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../../../errors.ts';
import { installedFile } from '../../../../io/index.ts';
import type { PdfAnswer, PdfOutcome, PdfRequest } from './protocol.ts';

const MEGABYTE = 1 << 20;
const MOST_MEMORY = 1024 * MEGABYTE;
const MOST_KEPT_MEMORY = 400 * MEGABYTE;
const LEAST_SECONDS = 10;
const SECONDS_A_MEGABYTE = 60;
const WATCH_MS = 20;

const OUT_OF_MEMORY = 'reading the PDF takes more than the limit of 1 GB of memory.';

// V8 collects garbage the sooner, the smaller it knows the heap to be.
const resourceLimits = { maxOldGenerationSizeMb: MOST_MEMORY / MEGABYTE };
const reader = new Worker(installedFile('dist/pdf.worker.js'), { resourceLimits });

/** Time that is spent waiting for a processor does not count, so a busy machine refuses no more than an idle one. */
function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function read(request: PdfRequest): void {
  const seconds = Math.floor(LEAST_SECONDS + (SECONDS_A_MEGABYTE * request.bytes.length) / MEGABYTE);
  const deadline = processorSeconds() + seconds;
  // The library takes a whole buffer, and a message's bytes are a part of one.
  const bytes = new Uint8Array(request.bytes);
  reader.postMessage({ ...request, bytes }, [bytes.buffer]);
  const mostMemory = process.memoryUsage.rss() + MOST_MEMORY;

  function answer(outcome: PdfOutcome, isSpent = process.memoryUsage.rss() > MOST_KEPT_MEMORY) {
    clearInterval(watch);
    reader.off('message', answer).off('error', crashed);
    process.send?.({ ...outcome, isSpent } satisfies PdfAnswer);
  }
  function refuse(message: string, code = 'limit-exceeded') {
    void reader.terminate();
    answer({ problem: { severity: 'error', code, message, place: { file: request.file } } }, true);
  }
  function crashed(error: NodeJS.ErrnoException) {
    if (error.code === 'ERR_WORKER_OUT_OF_MEMORY') refuse(OUT_OF_MEMORY);
    else refuse(`the PDF library failed: ${messageOf(error)}`, 'unexpected');
  }
  const watch = setInterval(() => {
    if (process.memoryUsage.rss() > mostMemory) refuse(OUT_OF_MEMORY);
    else if (processorSeconds() > deadline)
      refuse(`reading the PDF takes more than the limit of ${seconds} s for a file of its size.`);
  }, WATCH_MS);
  reader.on('message', answer).on('error', crashed);
}

process.on('message', read);
// An orderly exit would wait for the thread.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
