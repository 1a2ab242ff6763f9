// Loaded before the command line, with --import. Node's own cap covers only the JavaScript heap, and no system's cap
// on a process is there on all three, so a thread watches the resident memory.
import { isMainThread, Worker, workerData } from 'node:worker_threads';

if (isMainThread) {
  const megabytes = Number(process.env.SPANLIGHT_TEST_MEGABYTES);
  new Worker(new URL(import.meta.url), { execArgv: [], workerData: { memoryCap: megabytes * 2 ** 20 } }).unref();
} else if (workerData?.memoryCap) {
  setInterval(() => {
    if (process.memoryUsage.rss() > workerData.memoryCap) process.kill(process.pid, 'SIGKILL');
  }, 10);
}
