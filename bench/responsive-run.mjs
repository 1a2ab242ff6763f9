// A part of the workbench benchmark: how the window behaves while a run keeps every core busy.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startWorkbench } from '../e2e/launch.mjs';
import { root } from '../scripts/project.mjs';
import { mailCorpus } from '../testing/shared.mjs';
import { median, printTable, target } from './measure.mjs';

const IDLE_MS = 3000;

/** The bundled example over the mail corpus, with a thread for each core. */
function writePipeline(folder) {
  const file = join(folder, 'mail.xml');
  const threads = availableParallelism();
  const text = readFileSync(join(root, 'descriptors/examples/MeetingFinder.xml'), 'utf8')
    .replaceAll('location="..', `location="${pathToFileURL(join(root, 'descriptors'))}`)
    .replace('>assets/samples', `>${mailCorpus()}`)
    .replaceAll('>results/', `>${folder}/`)
    .replace(
      /<casProcessors .*>/,
      `<casProcessors casPoolSize="${2 * threads}" processingUnitThreadCount="${threads}">`,
    );
  writeFileSync(file, text);
  return file;
}

/** In the page: times frames and calls to the host, for `ms` or else until the statistics dialog opens. */
async function observe(ms) {
  const start = performance.now();
  const isOver = () => (ms ? performance.now() - start > ms : document.querySelector('[role=dialog]'));
  async function repeat(work, rest) {
    const times = [];
    while (!isOver()) {
      const before = performance.now();
      await work();
      if (!isOver()) times.push(performance.now() - before);
      if (rest) await new Promise((resolve) => setTimeout(resolve, rest));
    }
    return times;
  }
  const headers = { authorization: `Bearer ${localStorage.token}` };
  const body = Uint8Array.of(0, 0, 0, 2, ...new TextEncoder().encode('{}'));
  const ask = async () => (await fetch('/api/runs.list', { method: 'POST', headers, body })).arrayBuffer();
  const [frames, calls] = await Promise.all([repeat(() => new Promise(requestAnimationFrame)), repeat(ask, 100)]);
  return { frames, calls };
}

const percentile99 = (times) => times.toSorted((a, b) => a - b)[Math.floor(0.99 * (times.length - 1))];

const summary = (times) => [median(times), percentile99(times), Math.max(...times)].map((ms) => `${ms.toFixed(0)} ms`);

export async function responsiveRun(browser) {
  const folder = mkdtempSync(join(tmpdir(), 'spanlight-bench-'));
  const workbench = await startWorkbench(join(folder, 'home'), { args: [writePipeline(folder)] });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(workbench.url);
    await page.getByText('Aggregate engine').waitFor();
    const idle = await page.evaluate(observe, IDLE_MS);
    await page.getByRole('main').getByRole('button', { name: 'Run', exact: true }).click();
    await page.getByRole('table', { name: 'Time by component' }).waitFor();
    const busy = await page.evaluate(observe);
    await page.close();
    printTable([
      ['the window', 'median', '99th percentile', 'longest'],
      ['a frame, idle', ...summary(idle.frames)],
      ['a frame, in a run', ...summary(busy.frames)],
      ['a call to the host, idle', ...summary(idle.calls)],
      ['a call to the host, in a run', ...summary(busy.calls)],
    ]);
    target(
      'in a run, 99 of 100 frames and calls take under 100 ms',
      percentile99(busy.frames) < 100 && percentile99(busy.calls) < 100,
    );
  } finally {
    await workbench.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
