// The built workbench in a real browser: a large document, a large folder, memory, and the window during a run.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { createCas, saveCas, saveTypeSystem, serializeCas } from '../dist/index.js';
import { launchChrome, startWorkbench } from '../e2e/launch.mjs';
import { largeDocument } from './large-document.mjs';
import { median, printTable, target } from './measure.mjs';
import { responsiveRun } from './responsive-run.mjs';

const { values: options, positionals: named } = parseArgs({
  options: { rounds: { type: 'string', default: '3' } },
  allowPositionals: true,
});

const ROUNDS = Number(options.rounds);
const FILES = 100_000;
const OPENINGS = 20;
const FRAMES = 300;
const DRAWN = '[aria-label="Document text"] .label';

const folder = mkdtempSync(join(tmpdir(), 'spanlight-bench-'));
const ms = (time) => `${time.toFixed(0)} ms`;

function writeLarge(name, lineEnd) {
  const cas = largeDocument({ lineEnd });
  const file = join(folder, `${name}.xmi`);
  saveCas(cas, file);
  saveTypeSystem(cas.typeSystem, folder);
  const size = (statSync(file).size / 1e6).toFixed(0);
  console.log(
    `${name}: ${cas.documentText.length} characters, ${cas.count('Annotation')} annotations, ${size} MB of XMI`,
  );
  return file;
}

/** Gives `use` a new workbench that shows the empty Documents screen. */
async function withWindow(browser, use) {
  const workbench = await startWorkbench(mkdtempSync(join(folder, 'home-')));
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  try {
    await page.goto(workbench.url);
    await page.getByRole('navigation').getByRole('button', { name: 'Documents' }).click();
    await page.getByText('Read analysed documents').waitFor();
    return await use(page, workbench);
  } finally {
    await page.close();
    await workbench.stop();
  }
}

/** In the page: the times from the next Enter until a frame with `selector` in it is painted, and one with all loaded. */
function timeFromEnter(selector) {
  const frame = () => new Promise(requestAnimationFrame);
  const pressed = new Promise((resolve) => addEventListener('keydown', resolve, { capture: true, once: true }));
  window.timed = pressed.then(async ({ timeStamp }) => {
    while (!document.querySelector(selector)) await frame();
    await frame();
    const first = performance.now() - timeStamp;
    if (!document.querySelector('[aria-busy=true]')) return { first, all: first };
    while (document.querySelector('[aria-busy=true]')) await frame();
    await frame();
    return { first, all: performance.now() - timeStamp };
  });
}

async function open(page, path, selector) {
  await page.keyboard.press('ControlOrMeta+o');
  const name = page.getByRole('textbox', { name: 'Name or path' });
  await name.fill(path);
  await page.evaluate(timeFromEnter, selector);
  await name.press('Enter');
  return page.evaluate(() => window.timed);
}

async function close(page) {
  await page.getByRole('button', { name: 'Close the documents' }).click();
  await page.getByText('Read analysed documents').waitFor();
}

/** In the page: the times between frames, in each of which the text moves by `pixels`, or else to a far place. */
async function scrollFrames({ pixels, frames }) {
  const view = document.querySelector('[aria-label="Document text"]');
  const times = [];
  let before = await new Promise(requestAnimationFrame);
  for (let i = 1; i <= frames; i++) {
    view.scrollTop = pixels ? view.scrollTop + pixels : ((i * 0.618) % 1) * view.scrollHeight;
    const now = await new Promise(requestAnimationFrame);
    times.push(now - before);
    before = now;
  }
  return times;
}

async function firstScreen(browser, files) {
  const rows = [];
  for (const [name, file] of Object.entries(files)) {
    const [cold, warm] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      await withWindow(browser, async (page) => {
        cold.push(await open(page, file, DRAWN));
        await close(page);
        warm.push(await open(page, file, DRAWN));
      });
    }
    for (const [when, times] of Object.entries({ 'in a new workbench': cold, 'opened again': warm }))
      rows.push([`${name}, ${when}`, median(times.map(({ first }) => first)), median(times.map(({ all }) => all))]);
  }
  printTable([
    ['a large document', 'first screen', 'all of it in the window'],
    ...rows.map(([name, ...times]) => [name, ...times.map(ms)]),
  ]);
  target(
    'the first screen shows within 1 s',
    rows.every(([, first]) => first < 1000),
  );
}

async function scrolling(browser, files) {
  const rows = [];
  for (const [name, file] of Object.entries(files)) {
    await withWindow(browser, async (page) => {
      await open(page, file, DRAWN);
      await page.getByRole('button', { name: 'Show all types' }).click();
      await page.locator(`${DRAWN}[data-label=Token]`).first().waitFor();
      for (const [way, pixels] of Object.entries({ '100 px a frame': 100, 'a jump a frame': 0 })) {
        rows.push([`${name}, ${way}`, await page.evaluate(scrollFrames, { pixels, frames: FRAMES })]);
      }
    });
  }
  // Frames come in steps of a sixtieth of a second, so three steps are 50 ms give or take the clock's rounding.
  const slow = (times) => times.filter((time) => Math.round(time) > 50).length;
  printTable([
    ['scrolling, all types shown', 'median frame', 'longest', `over 50 ms, of ${FRAMES}`],
    ...rows.map(([name, times]) => [name, ms(median(times)), ms(Math.max(...times)), slow(times)]),
  ]);
  target(
    'no frame takes over 50 ms',
    rows.every(([, times]) => slow(times) === 0),
  );
}

async function listing(browser) {
  const many = join(folder, 'many');
  const cas = createCas();
  cas.documentText = 'One of many.';
  const bytes = serializeCas(cas);
  mkdirSync(many);
  saveTypeSystem(cas.typeSystem, many);
  for (let i = 0; i < FILES; i++) writeFileSync(join(many, `message-${i}.txt.xmi`), bytes);
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { first } = await withWindow(browser, (page) => open(page, many, '[aria-label=Documents] [role=option]'));
    times.push(first);
  }
  printTable([
    ['a folder', 'listed in a new workbench'],
    [`${FILES} documents`, ms(median(times))],
  ]);
  target('the folder lists within 1 s', median(times) < 1000);
}

async function memory(browser, { lines }) {
  const samples = await withWindow(browser, async (page, { pid }) => {
    const tools = await page.context().newCDPSession(page);
    const taken = [];
    for (let round = 0; round < OPENINGS; round++) {
      await open(page, lines, DRAWN);
      await close(page);
      await tools.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize } = await tools.send('Runtime.getHeapUsage');
      const hostKb = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' }));
      taken.push([(usedSize + backingStorageSize) / 1e6, hostKb / 1e3]);
    }
    return taken;
  });
  const rows = ["the window's heap and buffers", "the host's resident memory"].map((name, column) => {
    const values = samples.map((sample) => sample[column]);
    return [name, median(values.slice(0, 5)), median(values.slice(-5))];
  });
  const head = ['after closing', 'rounds 1 to 5', `rounds ${OPENINGS - 4} to ${OPENINGS}`];
  printTable([head, ...rows.map(([name, ...sizes]) => [name, ...sizes.map((size) => `${size.toFixed(1)} MB`)])]);
  // One document that stayed behind would add over 10 MB in the window and over 40 MB in the host.
  target(
    'memory does not grow by as much as one document',
    rows[0][2] - rows[0][1] < 10 && rows[1][2] - rows[1][1] < 40,
  );
}

const PARTS = { firstScreen, scrolling, listing, memory, responsiveRun };
const files = { lines: writeLarge('lines', '\n'), 'one line': writeLarge('one line', ' ') };
const browser = await launchChrome();
try {
  for (const [name, part] of Object.entries(PARTS)) {
    if (named.length > 0 && !named.includes(name)) continue;
    console.log();
    await part(browser, files);
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
